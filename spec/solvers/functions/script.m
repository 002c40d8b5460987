% A script that defines functions: the method of core.mjs, on columns.
1;
function out = cells(x, u, dt, times, params)
  out.x = x;
  done = 0;
  for j = 1:numel(times)
    for done = done + 1:round(times(j) / dt)
      u = u - dt * params.a * ([u(2:end); u(1)] - [u(end); u(1:end-1)]) / (2 * (x(2) - x(1)));
    end
    out.u{j} = u;
  end
end

function u = fragile(u, h, dt, T)
  u = u(1:end + (T > 0.3)) * (1 - h * dt);
end
