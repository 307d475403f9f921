* The objective's constant is the cost of the fixed column constant_2
* Warning: CBC 2.10 ignores OBJSENSE and needs -max, and GLPK 5.0 refuses it
NAME          plan
OBJSENSE
    MAX
ROWS
 N  obj
 L  wood
 G  time
 E  e1
 L  spare
COLUMNS
    x         obj       3
    x         wood      1
    x         time      1
    x         spare     0.1
    é         obj       2
    é         wood      1
    é         time      3
    é         e1        1
    e         obj       -1
    e         wood      1
    a|b       obj       0.5
    a|b       e1        -1
    constant  spare     1
    constant_2  obj       7.5
RHS
    RHS       wood      4
    RHS       time      1
    RHS       e1        3
    RHS       spare     1e+30
RANGES
    RNG       time      5
BOUNDS
 UP BND       x         3
 FR BND       é
 LO BND       e         -3
 UP BND       e         2
 MI BND       a|b
 UP BND       a|b       -1
 FX BND       constant  1
 FX BND       constant_2  1
ENDATA
