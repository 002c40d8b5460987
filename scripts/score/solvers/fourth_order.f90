! KdV on a period: differences of fourth order and the Runge-Kutta method of Shu and Osher. Takes the text request.
program fourth_order
  implicit none
  real(8) :: a, b, c, mu, eps, p, left, right, dt, h
  real(8), allocatable :: times(:), x(:), u(:), v(:), frames(:, :)
  integer :: outputs, n, i, j, done

  read (*, *) a, b, c, mu, eps, p, left, right, dt, outputs
  allocate (times(outputs))
  read (*, *) times, n
  n = n - 1
  allocate (x(n), u(n), v(n), frames(n, outputs))
  read (*, *) (x(i), u(i), i = 1, n)
  h = (x(n) - x(1)) / (n - 1) ! @ period
  done = 0
  do j = 1, outputs
    do while (done < nint(times(j) / dt)) ! @ clock
      v = u + dt * rate(u) ! @ stages
      v = (3 * u + v + dt * rate(v)) / 4 ! @ stages
      u = (u + 2 * v + 2 * dt * rate(v)) / 3 ! @ stages
      done = done + 1
    end do
    frames(:, j) = u
  end do
  do i = 1, n
    write (*, '(*(es25.16e3))') x(i), frames(i, :)
  end do

contains

  function rate(values) result(f)
    real(8), intent(in) :: values(n)
    real(8) :: f(n), w(-4:n + 5), slope, third
    integer :: i
    w = 0
    w(1:n) = values
    do i = 1, 3 ! @ seam
      w(1 - i) = values(n + 1 - i) ! @ seam
      w(n + i) = values(i) ! @ seam
    end do
    do i = 1, n
      slope = (8 * (w(i + 1) - w(i - 1)) - w(i + 2) + w(i - 2)) / (12 * h) ! @ a eps
      third = 8 * (w(i + 2) - w(i - 2)) - 13 * (w(i + 1) - w(i - 1)) - w(i + 3) + w(i - 3) ! @ b
      f(i) = -(a + eps * w(i)) * slope ! @ a eps
      f(i) = f(i) - b * third / (8 * h**3) ! @ b
    end do
  end function
end program
