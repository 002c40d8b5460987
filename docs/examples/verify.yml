# Copy to .github/workflows/verify.yml. It expects wavecheck among the devDependencies of your package.json.
name: verify
on: [push, pull_request]

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: npm ci && pip install numpy
      - name: Hold the solver to the laws
        run: >
          npx --no wavecheck verify --solver "python3 solver.py"
          --order-space spectral --order-time 4 --case rlw-wave --case mrlw-wave
      - name: Write the job summary
        if: ${{ !cancelled() && hashFiles('reports/verify.md') != '' }}
        run: cat reports/verify.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: wavecheck
          path: reports/
