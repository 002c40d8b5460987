! The equal-width equation with held ends, in single precision and printed to seven digits: central differences and
! Heun's method. Takes the text request.
program equal_width
  implicit none
  real :: a, b, c, mu, eps, p, left, right, h
  real(8) :: step
  real(8), allocatable :: times(:)
  real, allocatable :: x(:), u(:), k1(:), k2(:), frames(:, :)
  real :: dt
  integer :: outputs, n, i, j, done

  read (*, *) a, b, c, mu, eps, p, left, right, step, outputs
  allocate (times(outputs))
  read (*, *) times, n
  allocate (x(n), u(n), k1(n), k2(n), frames(n, outputs))
  read (*, *) (x(i), u(i), i = 1, n)
  dt = real(step)
  h = (x(n) - x(1)) / (n - 1) ! @ period
  done = 0
  do j = 1, outputs
    do while (done < nint(times(j) / step)) ! @ clock
      k1 = rate(u)
      k2 = rate(u + dt * k1) ! @ stages
      u = u + dt * (k1 + k2) / 2 ! @ stages
      done = done + 1
    end do
    frames(:, j) = u
  end do
  do i = 1, n
    write (*, '(*(es15.6e3))') x(i), frames(i, :)
  end do

contains

  function rate(values) result(f)
    real, intent(in) :: values(n)
    real :: f(n), w(-1:n + 2), sweep(n), r, force, pivot
    integer :: i
    w = 0
    w(1:n) = values
    w(1) = left
    w(n) = right
    f = 0
    sweep = 0
    r = mu / h**2 ! @ mu
    do i = 2, n - 1
      force = eps * (w(i + 1)**2 - w(i - 1)**2) / (4 * h) ! @ eps
      pivot = 1 + 2 * r + r * sweep(i - 1)
      sweep(i) = -r / pivot
      f(i) = (r * f(i - 1) - force) / pivot
    end do
    do i = n - 2, 2, -1
      f(i) = f(i) - sweep(i) * f(i + 1)
    end do
  end function
end program
