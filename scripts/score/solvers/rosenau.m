function u = rosenau(u, h, tau, T, a, c, mu, eps)
  % Rosenau-RLW on a period: central differences and a linearly implicit midpoint rule, on columns.
  n = numel(u);
  I = speye(n);
  S = I([2:n, 1], :);
  D1 = (S - S') / (2 * h); % @ a eps speed
  D2 = (S - 2 * I + S') / h^2;
  P = I - mu * D2; % @ u_t mu
  P = P + c * D2 * D2; % @ c
  for step = 1:round(T / tau) % @ clock
    flux = a * u + eps * u.^2 / 2; % @ eps
    jacobian = D1 * spdiags(a + eps * u, 0, n, n); % @ stages
    u = u - tau * ((P + tau / 2 * jacobian) \ (D1 * flux)); % @ stages speed
  end
end
