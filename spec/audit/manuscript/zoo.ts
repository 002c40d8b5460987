/**
 * Convergence tables as people and programs print them. Each entry has the number of its orders and its text, in which
 * one order stands between « and ». The errors are 3.472e-2, 8.215e-3, 1.996e-3, 4.916e-4 (orders 2.08, 2.04, 2.02) and
 * 1.086e-1, 5.141e-2, 2.498e-2, 1.231e-2 (orders 1.08, 1.04, 1.02), unless a table needs others.
 */
export const ZOO = {
  'a step as 1/h': [
    3,
    `1/h,err,p
8,3.472e-2,
16,8.215e-3,2.08
32,1.996e-3,«2.04»
64,4.916e-4,2.02`,
  ],
  'a step with a name of its own': [
    3,
    `delta;E;EOC
0,4;3,472e-2;
0,2;8,215e-3;«2,08»
0,1;1,996e-3;2,04
0,05;4,916e-4;2,02`,
  ],
  'no headings at all': [
    3,
    `0.4   3.472e-02
0.2   8.215e-03   2.08
0.1   1.996e-03   2.04
0.05  4.916e-04   «2.02»`,
  ],
  'what numpy.savetxt writes': [
    3,
    `# h err rate
4.000000e-01 3.472000e-02 nan
2.000000e-01 8.215000e-03 2.079434e+00
1.000000e-01 1.996000e-03 «2.041149e+00»
5.000000e-02 4.916000e-04 2.021555e+00`,
  ],
  'what pandas prints': [
    3,
    `     N     error  order
0   10  0.034720    NaN
1   20  0.008215   2.08
2   40  0.001996   «2.04»
3   80  0.000492   2.02`,
  ],
  'what R writes': [
    3,
    `"h","e","r"
"1",0.4,0.03472,NA
"2",0.2,0.008215,2.08
"3",0.1,0.001996,«2.04»
"4",0.05,0.0004916,2.02`,
  ],
  'a zero for the first order': [
    3,
    `N  Linf  order
10  3.472e-02  0.00
20  8.215e-03  2.08
40  1.996e-03  «2.04»
80  4.916e-04  2.02`,
  ],
  'cells as 16×16': [
    3,
    `Mesh\tL2 error\tOrder
8×8\t3.472e-2\t–
16×16\t8.215e-3\t2.08
32×32\t1.996e-3\t«2.04»
64×64\t4.916e-4\t2.02`,
  ],
  'cells as 16 x 16 x 16, spaced': [
    3,
    `grid  error  rate
8 x 8 x 8  3.472e-2  -
16 x 16 x 16  8.215e-3  «2.08»
32 x 32 x 32  1.996e-3  2.04
64 x 64 x 64  4.916e-4  2.02`,
  ],
  'cells of a cube': [
    3,
    `elements,L2,rate
64,3.472e-2,
512,8.215e-3,2.08
4096,1.996e-3,2.04
32768,4.916e-4,«2.02»`,
  ],
  'the nodes of a square': [
    3,
    `DOFs,L2,rate
81,3.472e-2,
289,8.215e-3,«2.08»
1089,1.996e-3,2.04
4225,4.916e-4,2.02`,
  ],
  'the unknowns of a mixed element': [
    3,
    `ndof,e(u),r(u)
59,3.472e-2,
187,8.215e-3,2.08
659,1.996e-3,«2.04»
2467,4.916e-4,2.02`,
  ],
  'unknowns of an adaptive mesh': [
    3,
    `dofs,estimator,rate
113,3.472e-2,
317,8.215e-3,1.40
1024,1.996e-3,«1.21»
2950,4.916e-4,1.32`,
  ],
  'a level, cells, unknowns and two norms': [
    6,
    `cycle  n cells  n dofs         H1               L2
    0       16      25  1.086e-01     -  3.472e-02     -
    1       64      81  5.141e-02  1.08  8.215e-03  2.08
    2      256     289  2.498e-02  «1.04»  1.996e-03  2.04
    3     1024    1089  1.231e-02  1.02  4.916e-04  2.02`,
  ],
  'a level alone': [
    3,
    `Level | error | EOC
1 | 3.472e-2 |
2 | 8.215e-3 | 2.08
3 | 1.996e-3 | 2.04
4 | 4.916e-4 | «2.02»`,
  ],
  'n for the level': [
    3,
    `n,error,order
3,3.472e-2,
4,8.215e-3,«2.08»
5,1.996e-3,2.04
6,4.916e-4,2.02`,
  ],
  'meshes with names': [
    3,
    `Mesh,h,Error,Order
coarse,0.4,3.472e-2,
medium,0.2,8.215e-3,2.08
fine,0.1,1.996e-3,«2.04»
finest,0.05,4.916e-4,2.02`,
  ],
  'meshes with names and no step': [
    3,
    `Mesh,Error,Order
M1,3.472e-2,
M2,8.215e-3,2.08
M3,1.996e-3,«2.04»
M4,4.916e-4,2.02`,
  ],
  'steps with π': [
    3,
    `h\t||e||_0\torder
π/8\t3.472e-2\t
π/16\t8.215e-3\t«2.08»
π/32\t1.996e-3\t2.04
π/64\t4.916e-4\t2.02`,
  ],
  'steps as parts of the first': [
    3,
    `τ,error,order
τ0,3.472e-2,
τ0/2,8.215e-3,2.08
τ0/4,1.996e-3,«2.04»
τ0/8,4.916e-4,2.02`,
  ],
  'rounded steps of an unstructured mesh': [
    3,
    `h,e,EOC
0.354,3.472e-2,
0.177,8.215e-3,2.08
0.0884,1.996e-3,«2.04»
0.0442,4.916e-4,2.02`,
  ],
  'halved steps with two decimals': [
    3,
    `h,e,EOC
0.10,3.472e-2,
0.05,8.215e-3,«2.08»
0.03,1.996e-3,2.04
0.01,4.916e-4,2.02`,
  ],
  'time steps counted by M beside a fixed N': [
    3,
    `N,M,E,Order
1000,10,3.472e-2,
1000,20,8.215e-3,2.08
1000,40,1.996e-3,«2.04»
1000,80,4.916e-4,2.02`,
  ],
  'time steps counted by N beside a fixed h': [
    3,
    `h,N,E,Order
0.001,10,3.472e-2,
0.001,20,8.215e-3,2.08
0.001,40,1.996e-3,«2.04»
0.001,80,4.916e-4,2.02`,
  ],
  'k for the time step': [
    3,
    `k,error,order
0.4,3.472e-2,
0.2,8.215e-3,2.08
0.1,1.996e-3,«2.04»
0.05,4.916e-4,2.02`,
  ],
  'the finest run first': [
    3,
    `h,L2,order
0.05,4.916e-4,2.02
0.1,1.996e-3,«2.04»
0.2,8.215e-3,2.08
0.4,3.472e-2,`,
  ],
  'uneven steps': [
    3,
    `N,max error,order
10,1.000e-2,
15,4.444e-3,2.00
25,1.600e-3,«2.00»
30,1.111e-3,2.00`,
  ],
  'signed errors and slopes': [
    3,
    `N,error,slope
10,-3.472e-2,
20,-8.215e-3,-2.08
40,-1.996e-3,«-2.04»
80,-4.916e-4,-2.02`,
  ],
  'ratios in place of orders': [
    3,
    `h,error,ratio
0.4,3.472e-2,
0.2,8.215e-3,4.23
0.1,1.996e-3,«4.12»
0.05,4.916e-4,4.06`,
  ],
  'all errors, then all orders': [
    6,
    `h,u,p,order u,order p
0.4,3.472e-2,1.086e-1,,
0.2,8.215e-3,5.141e-2,2.08,1.08
0.1,1.996e-3,2.498e-2,2.04,«1.04»
0.05,4.916e-4,1.231e-2,2.02,1.02`,
  ],
  'a time between the error and its order': [
    3,
    `Δt,velocity,CPU (s),Conv.
0.4,3.472e-2,0.52,
0.2,8.215e-3,1.13,«2.08»
0.1,1.996e-3,2.31,2.04
0.05,4.916e-4,4.40,2.02`,
  ],
  'another language': [
    3,
    `Schrittweite;Fehler;Ordnung
0,4;3,472E-02;
0,2;8,215E-03;2,08
0,1;1,996E-03;«2,04»
0,05;4,916E-04;2,02`,
  ],
  'orders in brackets, spaced': [
    6,
    `  N   u error            p error
 10   3.472e-02          1.086e-01
 20   8.215e-03 (2.08)   5.141e-02 (1.08)
 40   1.996e-03 («2.04»)   2.498e-02 (1.04)
 80   4.916e-04 (2.02)   1.231e-02 (1.02)`,
  ],
  'orders on lines between the rows': [
    3,
    `   h      error    rate
 0.4  3.472e-02
                   2.08
 0.2  8.215e-03
                   «2.04»
 0.1  1.996e-03
                   2.02
0.05  4.916e-04`,
  ],
  'a row of orders under each row of errors': [
    4,
    `h,L2,H1
1/8,3.472e-2,1.086e-1
1/16,8.215e-3,5.141e-2
rate,2.08,1.08
1/32,1.996e-3,2.498e-2
rate,«2.04»,1.04`,
  ],
  'one fitted order under each column': [
    2,
    `h,L2,H1
1/8,3.472e-2,1.086e-1
1/16,8.215e-3,5.141e-2
1/32,1.996e-3,2.498e-2
1/64,4.916e-4,1.231e-2
Order,«2.05»,1.05`,
  ],
  'a row of expected orders': [
    3,
    `h,L2,order
1/8,3.472e-2,
1/16,8.215e-3,2.08
1/32,1.996e-3,«2.04»
1/64,4.916e-4,2.02
Expected order,,2`,
  ],
  'methods under one another': [
    4,
    `Method,N,Error,Order
BDF2,10,3.472e-2,
,20,8.215e-3,2.08
,40,1.996e-3,2.04
Euler,10,1.086e-1,
,20,5.141e-2,«1.08»
,40,2.498e-2,1.04`,
  ],
  'methods in turn under each step': [
    4,
    `h,scheme,L2,order
0.4,CN,3.472e-2,
,BE,1.086e-1,
0.2,CN,8.215e-3,2.08
,BE,5.141e-2,«1.08»
0.1,CN,1.996e-3,2.04
,BE,2.498e-2,1.04`,
  ],
  'a degree in the middle of each block': [
    4,
    `k,N,L2,order
,10,1.086e-1,
0,20,5.141e-2,1.08
,40,2.498e-2,1.04
,10,3.472e-2,
1,20,8.215e-3,«2.08»
,40,1.996e-3,2.04`,
  ],
  'a time in the middle of each block': [
    4,
    `t,h,L2,order
,0.4,1.086e-1,
1,0.2,5.141e-2,1.08
,0.1,2.498e-2,1.04
,0.4,3.472e-2,
2,0.2,8.215e-3,2.08
,0.1,1.996e-3,«2.04»`,
  ],
  'a parameter for each block': [
    4,
    `α\tτ\tE(τ)\tRate
0.3\t1/10\t1.086e-1\t*
\t1/20\t5.141e-2\t1.08
\t1/40\t2.498e-2\t«1.04»
0.7\t1/10\t3.472e-2\t*
\t1/20\t8.215e-3\t2.08
\t1/40\t1.996e-3\t2.04`,
  ],
  'a label row above each block': [
    4,
    `   h       error   order
First order scheme
 0.4   1.086e-01
 0.2   5.141e-02    1.08
 0.1   2.498e-02    1.04
Second order scheme
 0.4   3.472e-02
 0.2   8.215e-03    «2.08»
 0.1   1.996e-03    2.04`,
  ],
  'a label in the first row, pasted': [
    4,
    `Scheme N Error Order
Lax Wendroff 10 3.472E-02
20 8.215E-03 2.08
40 1.996E-03 2.04
Upwind 10 1.086E-01
20 5.141E-02 «1.08»
40 2.498E-02 1.04`,
  ],
  'space, then time, in one table': [
    4,
    `h,dt,L2,order
0.4,0.001,3.472e-2,
0.2,0.001,8.215e-3,2.08
0.1,0.001,1.996e-3,2.04
0.001,0.4,1.086e-1,
0.001,0.2,5.141e-2,1.08
0.001,0.1,2.498e-2,«1.04»`,
  ],
  'a second header': [
    4,
    `h,L2,order
0.4,3.472e-2,
0.2,8.215e-3,2.08
0.1,1.996e-3,2.04
dt,Linf,rate
0.4,1.086e-1,
0.2,5.141e-2,«1.08»
0.1,2.498e-2,1.04`,
  ],
  'two tables side by side': [
    5,
    `h,error,order,,τ,error,order
0.4,3.472e-2,,,1/10,1.086e-1,
0.2,8.215e-3,2.08,,1/20,5.141e-2,1.08
0.1,1.996e-3,2.04,,1/40,2.498e-2,«1.04»
0.05,4.916e-4,2.02,,,,`,
  ],
  'other grids side by side': [
    4,
    `N,error,order,N,error,order
10,3.472e-2,,9,9.00e-2,
20,8.215e-3,2.08,27,1.00e-2,«2.00»
40,1.996e-3,2.04,81,1.11e-3,2.00`,
  ],
  'steps across, a row for each quantity': [
    6,
    `N        10         20         40         80
u        3.472e-02  8.215e-03  1.996e-03  4.916e-04
order               2.08       «2.04»       2.02
p        1.086e-01  5.141e-02  2.498e-02  1.231e-02
order               1.08       1.04       1.02`,
  ],
  'steps across, as parts of the first': [
    4,
    `e(T)\th0 = 1/2\th0/2\th0/4
ε = 1\t3.472E-2\t8.215E-3\t1.996E-3
order\t-\t2.08\t2.04
ε = 1/2\t1.086E-1\t5.141E-2\t2.498E-2
order\t-\t«1.08»\t1.04`,
  ],
  'steps across, a method and a quantity in front': [
    4,
    `Method,h,0.4,0.2,0.1
CN,Error,3.472e-2,8.215e-3,1.996e-3
,Order,,2.08,«2.04»
BE,Error,1.086e-1,5.141e-2,2.498e-2
,Order,,1.08,1.04`,
  ],
  'steps across, pasted': [
    3,
    `h 1/8 1/16 1/32 1/64
Error 3.472e-2 8.215e-3 1.996e-3 4.916e-4
Rate 2.08 «2.04» 2.02`,
  ],
  'steps across, an error and an order under each': [
    4,
    `,h = 0.4,h = 0.2,,h = 0.1,
norm,error,error,rate,error,rate
L2,3.472e-2,8.215e-3,2.08,1.996e-3,2.04
H1,1.086e-1,5.141e-2,«1.08»,2.498e-2,1.04`,
  ],
  'steps across, orders in brackets': [
    4,
    `Scheme,N = 10,N = 20,N = 40
CN,3.472e-2,8.215e-3 (2.08),1.996e-3 («2.04»)
BE,1.086e-1,5.141e-2 (1.08),2.498e-2 (1.04)`,
  ],
  'steps across, one order at the end': [
    2,
    `Scheme,N = 10,N = 20,N = 40,Order
CN,3.472e-2,8.215e-3,1.996e-3,«2.06»
BE,1.086e-1,5.141e-2,2.498e-2,1.06`,
  ],
  'steps down, and a parameter across': [
    4,
    `,ν = 1,,ν = 0.01,
h,Error,Order,Error,Order
0.4,3.472e-2,,1.086e-1,
0.2,8.215e-3,2.08,5.141e-2,1.08
0.1,1.996e-3,2.04,2.498e-2,«1.04»`,
  ],
  'steps down, and time steps across': [
    4,
    `,dt = 0.01,,dt = 0.005,
h,Error,Order,Error,Order
0.4,3.472e-2,,1.086e-1,
0.2,8.215e-3,«2.08»,5.141e-2,1.08
0.1,1.996e-3,2.04,2.498e-2,1.04`,
  ],
  'a short first row': [
    4,
    `h,L2,order,H1,order
0.4,3.472e-2,1.086e-1
0.2,8.215e-3,2.08,5.141e-2,«1.08»
0.1,1.996e-3,2.04,2.498e-2,1.04`,
  ],
  'a header with more words than columns': [
    4,
    `h error in u order error in p order
0.4 3.472e-2 1.086e-1
0.2 8.215e-3 2.08 5.141e-2 1.08
0.1 1.996e-3 «2.04» 2.498e-2 1.04`,
  ],
  'a method that was not run on the finest grid': [
    5,
    `N,A,order,B,order
10,3.472e-2,-,1.086e-1,-
20,8.215e-3,2.08,5.141e-2,1.08
40,1.996e-3,2.04,2.498e-2,«1.04»
80,4.916e-4,2.02,-,-`,
  ],
  'a damaged error': [
    2,
    `h,L2,order
0.8,1.530e-1,
0.4,3.472e-2,2.14
0.2,8.2l5e-3,2.08
0.1,1.996e-3,2.04
0.05,4.916e-4,«2.02»`,
  ],
  'a run that blew up': [
    2,
    `dt,L2,order
0.4,diverged,-
0.2,8.215e-3,-
0.1,1.996e-3,«2.04»
0.05,4.916e-4,2.02`,
  ],
  'double box drawing': [
    3,
    `╔══════╦═══════════╦══════╗
║ N    ║ ‖u − uₕ‖  ║ EOC  ║
╠══════╬═══════════╬══════╣
║ 10   ║ 3.472e-02 ║      ║
╟──────╫───────────╫──────╢
║ 20   ║ 8.215e-03 ║ 2.08 ║
╟──────╫───────────╫──────╢
║ 40   ║ 1.996e-03 ║ «2.04» ║
╟──────╫───────────╫──────╢
║ 80   ║ 4.916e-04 ║ 2.02 ║
╚══════╩═══════════╩══════╝`,
  ],
  'a grid of plus signs, with a norm in bars': [
    3,
    `+----+------------+-------+
|  N | ||u-uh||_2 | order |
+====+============+=======+
| 10 |  3.472e-02 |       |
| 20 |  8.215e-03 |  «2.08» |
| 40 |  1.996e-03 |  2.04 |
| 80 |  4.916e-04 |  2.02 |
+----+------------+-------+`,
  ],
  'bars between groups only': [
    4,
    `   N |    L2      rate |    H1      rate
-----+-----------------+----------------
  10 | 3.472e-02    -- | 1.086e-01    --
  20 | 8.215e-03  2.08 | 5.141e-02  1.08
  40 | 1.996e-03  2.04 | 2.498e-02  «1.04»`,
  ],
  'a log that names each number': [
    3,
    `Starting the convergence study
N = 10, L2 error = 3.472e-02
N = 20, L2 error = 8.215e-03, order = 2.08
N = 40, L2 error = 1.996e-03, order = «2.04»
N = 80, L2 error = 4.916e-04, order = 2.02
Done in 3.2 s`,
  ],
  'a log with several lines for each run': [
    4,
    `h: 0.4
  solving ...
  L2 error: 3.472e-02
  H1 error: 1.086e-01
h: 0.2
  solving ...
  L2 error: 8.215e-03 (rate: 2.08)
  H1 error: 5.141e-02 (rate: 1.08)
h: 0.1
  solving ...
  L2 error: 1.996e-03 (rate: «2.04»)
  H1 error: 2.498e-02 (rate: 1.04)`,
  ],
  'a log without commas': [
    2,
    `dt=0.4 err=3.472e-02 eoc=nan
dt=0.2 err=8.215e-03 eoc=2.08
dt=0.1 err=1.996e-03 eoc=«2.04»`,
  ],
  'a log with the time on each line': [
    3,
    `2031-03-04 10:00:01,120 INFO     N      error   rate
2031-03-04 10:00:02,220 INFO    10  3.472e-02      -
2031-03-04 10:00:04,870 INFO    20  8.215e-03   2.08
2031-03-04 10:00:09,005 INFO    40  1.996e-03   «2.04»
2031-03-04 10:00:31,440 INFO    80  4.916e-04   2.02`,
  ],
  'a log with chatter between the rows': [
    3,
    `    N      error   rate
assembling
   10  3.472e-02      -
assembling
   20  8.215e-03   2.08
warning: slow solve
   40  1.996e-03   «2.04»
assembling
   80  4.916e-04   2.02`,
  ],
  'a log with two studies': [
    4,
    `Polynomial degree 0
  N      error    EOC
 10  1.086e-01      -
 20  5.141e-02   1.08
 40  2.498e-02   1.04
mean             1.06

Polynomial degree 1
  N      error    EOC
 10  3.472e-02      -
 20  8.215e-03   2.08
 40  1.996e-03   «2.04»
mean             2.06`,
  ],
  'Fortran output': [
    3,
    `   NX    ERRMAX        ORDER
   10  0.3472D-01
   20  0.8215D-02  0.208D+01
   40  0.1996D-02  «0.204D+01»
   80  0.4916D-03  0.202D+01`,
  ],
  'a page pasted from a PDF': [
    3,
    `We now refine the grid and keep the time step so small that its error
does not show. The results in Table 2 confirm the analysis of Section 3.
Table 2: Errors and orders at T = 1 for the first example, with the
time step fixed at 0.0001.
h ∥u − uh∥ Order
2−3 3.472 × 10−2 −
2−4 8.215 × 10−3 2.08
17
2−5 1.996 × 10−3 «2.04»
2−6 4.916 × 10−4 2.02
The order is two, as we expected from Theorem 1, and it is the same for
all 3 values of the parameter.`,
  ],
  'the rows of a tabular, printed by a program': [
    2,
    `N & error & order
10 & 3.472e-02 & -
20 & 8.215e-03 & «2.08»
40 & 1.996e-03 & 2.04`,
  ],
  'a level n beside the step': [
    3,
    `n,dt,L2,order
0,0.4,3.472e-2,
1,0.2,8.215e-3,«2.08»
2,0.1,1.996e-3,2.04
3,0.05,4.916e-4,2.02`,
  ],
  'no step, refined by three': [
    3,
    `error order
2.70e-02 -
3.00e-03 2.00
3.33e-04 «2.00»
3.70e-05 2.00`,
  ],
  'no step, and two unknowns': [
    4,
    `depth
   error    EOC
3.47e-02      -
8.22e-03   2.08
2.00e-03   2.04

velocity
   error    EOC
1.09e-01      -
5.14e-02   «1.08»
2.50e-02   1.04`,
  ],
  'no step, unknowns side by side and their means': [
    8,
    `####################################################################################################
l2
rho                 rho_v1              
error     EOC       error     EOC       
3.47e-02  -         1.09e-01  -         
8.22e-03  2.08      5.14e-02  1.08      
2.00e-03  2.04      2.50e-02  1.04      

mean      2.06      mean      1.06      
----------------------------------------------------------------------------------------------------
linf
rho                 rho_v1              
error     EOC       error     EOC       
6.94e-02  -         2.17e-01  -         
1.64e-02  2.08      1.03e-01  «1.08»      
3.99e-03  2.04      5.00e-02  1.04      

mean      2.06      mean      1.06      
----------------------------------------------------------------------------------------------------`,
  ],
  'N for each unknown, and the means': [
    4,
    `####################################################################################################
l2
η                        v
N    error     EOC       N    error     EOC
32   3.47e-02  -         32   1.09e-01  -
64   8.22e-03  2.08      64   5.14e-02  1.08
128  2.00e-03  «2.04»      128  2.50e-02  1.04

mean           2.06      mean           1.06
----------------------------------------------------------------------------------------------------`,
  ],
  'ratios and rates under one heading': [
    3,
    `n cells         H1          
0     4 3.472e-02    -    - 
1    16 8.215e-03 4.23 2.08 
2    64 1.996e-03 4.12 «2.04» 
3   256 4.916e-04 4.06 2.02`,
  ],
  'two orders without a heading': [
    2,
    `h,L2,
0.4,3.472e-2,
0.2,8.215e-3,«2.08»
0.1,1.996e-3,2.04`,
  ],
  'cells of squares, refined unevenly': [
    3,
    `cells,L2,order
100,1.000e-2,
225,4.444e-3,2.00
625,1.600e-3,«2.00»
900,1.111e-3,2.00`,
  ],
  'two counts in one cell': [
    3,
    `(N, M)\tE\tOrder
(16, 10)\t3.472e-2\t
(32, 20)\t8.215e-3\t2.08
(64, 40)\t1.996e-3\t«2.04»
(128, 80)\t4.916e-4\t2.02`,
  ],
  'unknowns with commas for thousands': [
    3,
    `DOFs\tE\tOrder
1,089\t3.472e-2\t
4,225\t8.215e-3\t2.08
16,641\t1.996e-3\t«2.04»
66,049\t4.916e-4\t2.02`,
  ],
  'a row of types under the header': [
    3,
    `4×3 DataFrame
 Row │ N      error       eoc
     │ Int64  Float64     Float64
─────┼─────────────────────────────
   1 │    10  0.03472     NaN
   2 │    20  0.008215      2.08
   3 │    40  0.001996      «2.04»
   4 │    80  0.0004916     2.02`,
  ],
  'powers of ten that a PDF flattens': [
    3,
    `N Error Order
10 3.47 × 102 –
20 8.22 × 101 «2.08»
40 2.00 × 101 2.04
80 4.92 × 100 2.02`,
  ],
  'exponents without a letter': [
    3,
    `h L2 Rate
1/8 3.472-2 -
1/16 8.215-3 2.08
1/32 1.996-3 «2.04»
1/64 4.916-4 2.02`,
  ],
  'each cell on a line of its own': [
    3,
    `Table 1: Errors
h
L2
Rate
0.4
3.472e-2
-
0.2
8.215e-3
2.08
0.1
1.996e-3
«2.04»
0.05
4.916e-4
2.02`,
  ],
  'steps across, aligned': [
    4,
    `          N = 10           N = 20           N = 40
       error  order     error  order     error  order
u  3.472e-02      - 8.215e-03   2.08 1.996e-03   2.04
p  1.086e-01      - 5.141e-02   «1.08» 2.498e-02   1.04`,
  ],
  'steps across, and a parameter down': [
    4,
    `ε \\ τ,0.2,0.1,0.05
1,3.472e-2,8.215e-3,1.996e-3
rate,,2.08,2.04
0.5,1.086e-1,5.141e-2,2.498e-2
rate,,«1.08»,1.04`,
  ],
  'a label on its own line inside each block': [
    6,
    `           h      error  order
         0.4  3.472e-02
         0.2  8.215e-03   2.08
BDF2
         0.1  1.996e-03   «2.04»
        0.05  4.916e-04   2.02
         0.4  1.086e-01
         0.2  5.141e-02   1.08
Euler
         0.1  2.498e-02   1.04
        0.05  1.231e-02   1.02`,
  ],
  'a label that takes two lines': [
    4,
    `method,dt,Linf,order
Crank-,0.4,3.472e-2,-
Nicolson,0.2,8.215e-3,«2.08»
,0.1,1.996e-3,2.04
backward,0.4,1.086e-1,-
Euler,0.2,5.141e-2,1.08
,0.1,2.498e-2,1.04`,
  ],
  'a parameter in the first row, pasted': [
    4,
    `α N error order
0.3 10 3.472e-02
20 8.215e-03 «2.08»
40 1.996e-03 2.04
0.7 10 1.086e-01
20 5.141e-02 1.08
40 2.498e-02 1.04`,
  ],
  'a parameter in the middle row, pasted': [
    4,
    `α N error order
10 3.472e-02 -
0.3 20 8.215e-03 «2.08»
40 1.996e-03 2.04
10 1.086e-01 -
0.7 20 5.141e-02 1.08
40 2.498e-02 1.04`,
  ],
  'each order before its error': [
    3,
    `h,rate,error
0.4,,3.472e-2
0.2,2.08,8.215e-3
0.1,«2.04»,1.996e-3
0.05,2.02,4.916e-4`,
  ],
  'an unknown called h': [
    4,
    `N,h,order,hu,order
10,3.472e-2,,1.086e-1,
20,8.215e-3,«2.08»,5.141e-2,1.08
40,1.996e-3,2.04,2.498e-2,1.04`,
  ],
  'unknowns called T and n': [
    4,
    `h,T,order,n,order
0.4,3.472e-2,,1.086e-1,
0.2,8.215e-3,«2.08»,5.141e-2,1.08
0.1,1.996e-3,2.04,2.498e-2,1.04`,
  ],
  'errors of the invariants': [
    4,
    `dt,mass,order,I2,order
0.4,3.472e-2,,1.086e-1,
0.2,8.215e-3,«2.08»,5.141e-2,1.08
0.1,1.996e-3,2.04,2.498e-2,1.04`,
  ],
  'errors in per cent': [
    3,
    `N,rel. error,order
10,3.472%,
20,0.8215%,2.08
40,0.1996%,«2.04»
80,0.04916%,2.02`,
  ],
  'orders beside the coarser rows of blocks': [
    4,
    `α,N,error,order
0.3,10,3.472e-2,2.08
,20,8.215e-3,«2.04»
,40,1.996e-3,*
0.7,10,1.086e-1,1.08
,20,5.141e-2,1.04
,40,2.498e-2,*`,
  ],
  'a row of orders without a name under each row': [
    4,
    `ε,N=32,N=64,N=128
10^-2,3.472e-2,8.215e-3,1.996e-3
,2.08,«2.04»,
10^-4,1.086e-1,5.141e-2,2.498e-2
,1.08,1.04,`,
  ],
  'a log without a step': [
    2,
    `Running with 10 cells
error = 3.472e-2
Running with 20 cells
error = 8.215e-3
order = 2.08
Running with 40 cells
error = 1.996e-3
order = «2.04»`,
  ],
  'a log without signs': [
    2,
    `N 10 error 3.472e-2 order -
N 20 error 8.215e-3 order 2.08
N 40 error 1.996e-3 order «2.04»`,
  ],
  'a log in sentences': [
    2,
    `For h = 0.4 the error in the L2 norm is 3.472e-2
For h = 0.2 the error in the L2 norm is 8.215e-3 and the order is 2.08
For h = 0.1 the error in the L2 norm is 1.996e-3 and the order is «2.04»`,
  ],
  'a log of lists': [
    3,
    `h: [0.4, 0.2, 0.1, 0.05]
errors: [0.03472, 0.008215, 0.001996, 0.0004916]
rates: [2.08, «2.04», 2.02]`,
  ],
  'counts with points for thousands': [
    3,
    `cells;L2;order
100;3.472e-2;
400;8.215e-3;2.08
1.600;1.996e-3;«2.04»
6.400;4.916e-4;2.02`,
  ],
  'a remark after the header': [
    2,
    ` N      error    EOC  on 4 of 16 cores in 2 rooms, 3 times, 8 runs
10  3.472e-02      -
20  8.215e-03   «2.08»
40  1.996e-03   2.04`,
  ],
  'two errors and their order in each row': [
    2,
    `Method,error (h),error (h/2),order
A,3.472e-2,8.215e-3,«2.08»
B,1.086e-1,5.141e-2,1.08`,
  ],
  'the order of the theory beside the measured one': [
    2,
    `τ,error,order,Theoretical order
0.1,1.000e-2,,1.5
0.05,3.536e-3,«1.50»,1.5
0.025,1.300e-3,1.44,1.5`,
  ],
  'the growth of a condition number': [
    3,
    `N,cond,order
16,1.20e2,
32,4.90e2,2.03
64,1.90e3,«1.96»
128,7.70e3,2.02`,
  ],
  'a box whose headings span columns': [
    4,
    `│    │        u         │        p         │
│ N  │ error     │ eoc  │ error     │ eoc  │
├────┼───────────┼──────┼───────────┼──────┤
│ 10 │ 3.472e-02 │      │ 1.086e-01 │      │
│ 20 │ 8.215e-03 │ 2.08 │ 5.141e-02 │ «1.08» │
│ 40 │ 1.996e-03 │ 2.04 │ 2.498e-02 │ 1.04 │`,
  ],
  'a numbered title': [
    2,
    `Example 2

h\tL2 error\torder
0.4\t3.472e-2\t
0.2\t8.215e-3\t2.08
0.1\t1.996e-3\t«2.04»`,
  ],
  'a numbered label above each block': [
    2,
    ` N      error   rate
Case 1
10  3.472e-02
20  8.215e-03   2.08
Case 2
10  1.086e-01
20  5.141e-02   «1.08»`,
  ],
  'no heading over its index, and ragged columns': [
    2,
    `     N        h       err_u   order_u
0   10  0.1  3.472e-02  NaN
1   20  0.05  8.215e-03  2.08
2   40  0.025  1.996e-03  «2.04»`,
  ],
  'no header, and both a count and a step': [
    2,
    `10 0.1 3.472e-02 0
20 0.05 8.215e-03 2.08
40 0.025 1.996e-03 «2.04»`,
  ],
  'its unnamed orders after all its errors': [
    4,
    `N,L2,Linf,ptwo,pinf
10,3.472e-02,1.086e-01,,
20,8.215e-03,5.141e-02,2.08,1.08
40,1.996e-03,2.498e-02,2.04,«1.04»`,
  ],
  'an order that would follow if N counted nodes in that row alone': [
    3,
    `N,error,order
8,3.472e-02,
16,8.215e-03,2.08
32,1.996e-03,«2.04»
64,4.919e-04,2.02`,
  ],
  'steps across the top, and all orders after them': [
    4,
    `t,h=0.2,h=0.1,h=0.05,order1,order2
10,3.472e-02,8.215e-03,1.996e-03,2.08,2.04
20,1.086e-01,5.141e-02,2.498e-02,1.08,«1.04»`,
  ],
  'the messages of a solver between its rows': [
    2,
    `   N    error   order
Newton converged in 4 iterations
  10  3.472e-02   ---
Newton converged in 3 iterations
  20  8.215e-03  «2.08»
Newton converged in 3 iterations
  40  1.996e-03  2.04`,
  ],
  'the name of a logger before its first value': [
    2,
    `INFO conv: nx=10 L2=3.472e-02
INFO conv: nx=20 L2=8.215e-03 (order «2.08»)
INFO conv: nx=40 L2=1.996e-03 (order 2.04)`,
  ],
  'its orders listed below the log': [
    2,
    `N: 10 L_2 Error: 3.472e-02
N: 20 L_2 Error: 8.215e-03
N: 40 L_2 Error: 1.996e-03
L_2 convergence rates: 2.08 «2.04»`,
  ],
  'a line for each order below the log': [
    2,
    `h = 0.4, error = 3.472e-02
h = 0.2, error = 8.215e-03
h = 0.1, error = 1.996e-03

order between levels 0 and 1: «2.08»
order between levels 1 and 2: 2.04`,
  ],
  'a MATLAB variable for each column': [
    2,
    `h =

    0.4000    0.2000    0.1000

err =

   1.0e-03 *

    3.4720
    0.8215
    0.1996

order =

    «2.08»    2.04`,
  ],
  'the brackets of a NumPy array': [
    2,
    `[[10. 3.472e-02 nan]
 [20. 8.215e-03 «2.08»]
 [40. 1.996e-03 2.04]]`,
  ],
  'a Python tuple for each row': [
    2,
    `(10, 3.472e-02, None)
(20, 8.215e-03, «2.08»)
(40, 1.996e-03, 2.04)`,
  ],
  'dressed orders': [
    3,
    `N	error	order
10	3.472e-02	
20	8.215e-03	O(h^«2.08»)
40	1.996e-03	≈ 2.04
80	4.919e-04	2.02 ✓`,
  ],
  'a slash between error and order': [
    2,
    `N	L2 error / order
10	3.472e-02 / -
20	8.215e-03 / «2.08»
40	1.996e-03 / 2.04`,
  ],
  'the marks of latexdiff and of the package changes': [
    2,
    `\\providecommand{\\DIFaddFL}[1]{{\\color{blue}\\uwave{#1}}}\\providecommand{\\DIFdelFL}[1]{{\\color{red}\\tiny #1}}
\\begin{tabular}{ccc} N & error & order \\\\
10 & 3.472e-02 & \\\\
20 & \\replaced[id=A]{8.215e-03}{1.0e-2} & \\DIFdelFL{1.50} \\DIFaddFL{2.08} \\\\
40 & 1.996e-03 & \\st{1.70} «2.04» \\end{tabular}`,
  ],
  'a log as verbatim text': [
    2,
    `\\documentclass{article}\\begin{document}
\\begin{lstlisting}[language=bash]
 N      error  order
10  3.472e-02
20  8.215e-03   «2.08»
40  1.996e-03   2.04
\\end{lstlisting}
\\end{document}`,
  ],
  'the command ctable': [
    2,
    `\\documentclass{article}\\usepackage{ctable}\\begin{document}
\\ctable[caption=Errors]{ccc}{}{\\FL N & error & order \\ML 10 & $3.472_{-2}$ & \\NN
20 & $8.215_{-3}$ & «2.08» \\NN 40 & $1.996_{-3}$ & 2.04 \\LL}
\\end{document}`,
  ],
  'a line break after each exponent': [
    4,
    `N L2 order Linf order
10 3.472×10−2
– 1.086×10−1
–
20 8.215×10−3
«2.08» 5.141×10−2
1.08
40 1.996×10−3
2.04 2.498×10−2
1.04`,
  ],
  'a line break after each step and error': [
    2,
    `τ error order
2−3
3.472 × 10−2
2−4
8.215 × 10−3
«2.08»
2−5
1.996 × 10−3
2.04`,
  ],
  'a first row whose last number fits two columns': [
    2,
    `1/10 3.472e-02 1.02
1/20 8.215e-03 «2.08» 1.01
1/40 1.996e-03 2.04 1.01`,
  ],
  'a parameter that labels each row of errors': [
    4,
    `ε = 1 3.472e-02 8.215e-03 1.996e-03
rate – 2.08 2.04
ε = 1/2 1.086e-01 5.141e-02 2.498e-02
rate – «1.08» 1.04`,
  ],
  'times between its errors and their orders': [
    3,
    `N,10,20,40,80
Error,4.185e-02,9.106e-03,2.107e-03,5.056e-04
CPU,0.1,0.4,1.7,6.9
Order,,«2.20»,2.11,2.06`,
  ],
  'steps of two digits that halve exactly': [
    3,
    `h,error,order
0.6,3.472e-02,
0.3,8.215e-03,2.08
0.15,1.996e-03,«2.04»
0.075,4.919e-04,2.02`,
  ],
  'bare steps across the top, and one rate after them': [
    2,
    `scheme,10,20,40,rate
CN,3.472e-02,8.215e-03,1.996e-03,«2.04»
BE,1.086e-01,5.141e-02,2.498e-02,1.04`,
  ],
  'ratios and orders beside the coarser row': [
    2,
    `h,e_h,e_h/e_(h/2),order
0.4,3.472e-02,4.23,«2.08»
0.2,8.215e-03,4.12,2.04
0.1,1.996e-03,,`,
  ],
  'a spread behind each error': [
    2,
    `N,error,order
10,3.472e-02 ± 1.2e-04,
20,8.215e-03 ± 3.1e-05,«2.08»
40,1.996e-03 ± 1.0e-05,2.04`,
  ],
  'a fixed gap between cells of any width': [
    6,
    `h   L2   EOC   v   EOC   CPU
1.18e-01   1.74609e-02   -   4.70671e-03   -   0.23
5.89e-02   6.78053e-03   1.36   2.55706e-04   4.20   0.59
2.95e-02   2.59688e-03   «1.38»   1.50131e-05   4.09   1.67
1.47e-02   9.35775e-04   1.47   8.78061e-07   4.10   4.12`,
  ],
  'a step called δ that does not halve': [
    3,
    `δ,u,rate
0.1,9.43960e-02,-
0.05,4.91154e-03,4.26
0.03333,9.08622e-04,«4.16»
0.025,2.72682e-04,4.18`,
  ],
  'orders of which half are its ratios by chance': [
    4,
    `h,error,p
1/10,7.83e-03,
1/20,2.69e-03,«1.54»
1/30,1.47e-03,1.48
1/40,9.29e-04,1.60
1/50,6.84e-04,1.37`,
  ],
  'steps across the top, and times below its orders': [
    3,
    `h,7.85e-01,3.93e-01,1.96e-01,9.82e-02
u,3.1179e-01,1.0962e-01,3.8392e-02,1.4103e-02
EOC,-,«1.51»,1.51,1.44
CPU,0.14,0.37,0.97,2.35`,
  ],
  'short headings that do not stand over their columns': [
    3,
    `N  u  p
11  1.0570e-02  -
21  1.5978e-03  2.73
31  5.0180e-04  «2.86»
41  2.1187e-04  3.00`,
  ],
  'a label in the middle of its block, on a line of its own': [
    3,
    `Method,N,error,order
,10,3.472e-02,
,20,8.215e-03,2.08
Galerkin,,,
,40,1.996e-03,«2.04»
,80,4.919e-04,2.02`,
  ],
};
