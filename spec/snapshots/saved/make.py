"""Writes the sample files of this folder: python3 make.py, with NumPy, SciPy, h5py, netCDF4, octave-cli and gfortran.

Each holds the wave of case.json at t = 0, 1.5 and 3, too high by a share of t/1000, so that it can be told from the exact one.
"""
import json
import os
import subprocess
import tempfile

import h5py
import netCDF4
import numpy as np
import scipy.io

x = -30 + 1.25 * np.arange(48)
t = np.array([0, 1.5, 3])
exact = 0.75 / np.cosh(np.sqrt(0.05) * (x + 2 - 1.25 * t[:, None])) ** 2
u = exact * (1 + t[:, None] / 1000)

np.save("big-endian-complex.npy", (u + 1e-17j).astype(">c16"))
np.save("single-fortran-order.npy", np.asfortranarray(np.c_[x, u.T], "f4"))
np.savez("positional.npz", x, t, u)
np.savez_compressed("exact-called-u.npz", x=x, t=t, u=exact, U=u, N=48, scheme="CN")
np.savetxt("complex.txt.gz", np.c_[x, u.T] + 1e-18j)
with open("frames.json.txt", "w") as file:
    json.dump({"x": x.tolist(), "frames": [{"t": time, "u": row.tolist()} for time, row in zip(t, u)]}, file)
u.tofile("stream.bin")

scipy.io.savemat("scipy-v5.mat", {"x": x, "t": t, "u": u.T, "u_exact": exact.T, "title": "RLW"})
scipy.io.savemat("scipy-struct.mat", {"run": {"grid": {"x": x}, "t": t, "U": u + 0j}}, do_compression=True)

with h5py.File("h5py-gzip.h5", "w") as file:
    file["mesh/x"] = x.astype(">f8")
    file["time"] = t
    file.create_dataset("fields/u", data=u + 0j, compression="gzip", shuffle=True)
with h5py.File("h5py-attributes.h5", "w") as file:
    file["x"] = x
    file.attrs["T"] = 3
    for step, time, row in zip([0, 15, 30], t, u):
        file.create_dataset(f"u_{step}", data=row).attrs["time"] = time
with h5py.File("h5py-groups.h5", "w") as file:
    for i in range(3):
        file[f"step{5 * i}/t"], file[f"step{5 * i}/x"], file[f"step{5 * i}/u"] = t[i], x, u[i]
with h5py.File("refused-lzf.h5", "w") as file:
    file.create_dataset("u", data=u, compression="lzf")
with h5py.File("refused-huge.h5", "w") as file:
    file.create_dataset("u", shape=(10**6, 10**6), dtype="f8", chunks=(100, 100))

# MATLAB's -v7.3 as MathWorks documents it: a header of its own, reversed dimensions, and cells as references.
with h5py.File("h5py-v73.mat", "w", userblock_size=512) as file:
    def array(name, data, kind="double", **settings):
        dataset = file.create_dataset(name, data=data, **settings)
        dataset.attrs["MATLAB_class"] = np.bytes_(kind)
        return dataset

    array("out/x", x[None, :])
    array("out/t", t[:, None])
    array("out/name", np.frombuffer("a solitary wave".encode("utf-16le"), "u2")[:, None], "char")
    array("out/u", [[array(f"#refs#/{name}", row[None, :]).ref] for name, row in zip("bcd", u)], "cell", dtype=h5py.ref_dtype)
with open("h5py-v73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def fill(file):
    file.createDimension("time", None)
    file.createDimension("x", 48)
    file.createVariable("x", "f8", ("x",))[:] = x
    file.createVariable("time", "f4", ("time",))[:] = t
    file.createVariable("eta", "f8", ("time", "x"))[:] = u
    file.close()


fill(scipy.io.netcdf_file("scipy-classic.nc", "w"))
fill(netCDF4.Dataset("netcdf-64bit.nc", "w", format="NETCDF3_64BIT_OFFSET"))
fill(netCDF4.Dataset("netcdf-4.nc", "w"))

OCTAVE = """
save_header_format_string('# Created by Octave');
x = -30:1.25:28.75; t = 0:1.5:3; dt = 0.1; label = 'RLW'; done = true;
uu = 0.75 * sech(sqrt(0.05) * (x' + 2 - 1.25 * t)).^2 .* (1 + t / 1000);
u0 = uu(:, 1); u = uu(:, 3); v = fft(u); k = (0:47)';
save('-text', 'octave-workspace.txt'); save('-v7', 'octave-workspace.mat');
save('-hdf5', 'octave.h5', 'x', 't', 'uu');
for i = 1:3, frames(i).t = t(i); frames(i).u = uu(:, i); end
save('-text', 'octave-structs.txt', 'x', 'frames'); save('-v6', 'octave-structs.mat', 'x', 'frames');
A = [0 t; x' uu]; save('-text', 'octave-border.txt', 'A');
"""
subprocess.run(["octave-cli", "--eval", OCTAVE], check=True)

FORTRAN = """
double precision x(48), u(48), t
x = [(-30 + 1.25d0*i, i = 0, 47)]
open(1, file='fortran-records.bin', form='unformatted'); write(1) x
open(2, file='tecplot-point.dat'); open(3, file='tecplot-block.dat')
write(2, '(a)') 'TITLE = "RLW"', 'VARIABLES = "X", "U"'
write(3, '(a)') 'VARIABLES = x', 'u'
do n = 0, 2
  t = 1.5d0*n
  u = 0.75d0/cosh(sqrt(0.05d0)*(x + 2 - 1.25d0*t))**2*(1 + t/1000)
  write(1) t, u
  write(2, '(a, f6.2, a)') 'ZONE T="t=', t, '", I=48, F=POINT'
  write(2, '(2es20.11)') (x(i), u(i), i = 1, 48)
  write(3, *) 'ZONE I=', 48, ' DATAPACKING=BLOCK'
  write(3, *) 'SOLUTIONTIME=', t
  write(3, '(5d20.12)') x, u
end do
end
"""
with tempfile.TemporaryDirectory() as folder:
    program = os.path.join(folder, "make")
    subprocess.run(["gfortran", "-x", "f95", "-ffree-form", "-", "-o", program], input=FORTRAN.encode(), check=True)
    subprocess.run([program], check=True)
