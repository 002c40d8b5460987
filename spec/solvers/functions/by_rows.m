function [t, U] = by_rows(u0, ... the data
                          dx, dt, tmax, source, verbose)
  % The method of core.mjs, on rows.
  if nargin < 6, verbose = true; end
  if verbose, fprintf('no new line'); end
  t = 0:dt:tmax + dt / 2;
  x = -6 + dx * (0:numel(u0) - 1);
  U = u0;
  for n = 2:numel(t)
    u = U(end, :);
    U(n, :) = u - dt * ([u(2:end) u(1)] - [u(end) u(1:end-1)]) / dx + dt * source(x, t(n - 1));
  end
end
