function [x, U] = exponential(x, u0, dt, times, b, d, eps)
  % The Kawahara equation on a period: Fourier collocation and the exponential Runge-Kutta method of second order
  % of Cox and Matthews, on rows.
  N = length(x);
  k = 2 * pi / (N * (x(2) - x(1))) * [0:ceil(N / 2) - 1, zeros(1, 1 - mod(N, 2)), 1 - ceil(N / 2):-1];
  L = 1i * b * k.^3; % @ b
  L = L - 1i * d * k.^5; % @ d
  % Means over a circle avoid the cancellation near z = 0.
  z = dt * L + exp(2i * pi * ((1:16)' - 0.5) / 16);
  phi1 = mean((exp(z) - 1) ./ z);
  phi2 = mean((exp(z) - 1 - z) ./ z.^2);
  E = exp(dt * L);
  g = -0.5i * eps * k; % @ eps
  v = fft(u0);
  done = 0;
  for j = 1:length(times)
    while done < round(times(j) / dt) % @ clock
      k1 = g .* fft(real(ifft(v)).^2);
      w = E .* v + dt * phi1 .* k1; % @ stages eps
      k2 = g .* fft(real(ifft(w)).^2);
      v = w + dt * phi2 .* (k2 - k1); % @ stages eps
      done = done + 1;
    end
    U(j, :) = real(ifft(v));
  end
end
