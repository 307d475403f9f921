* A workshop plans a week's tables, chairs and shelves for the greatest profit.
* It has 400 board feet of wood, 130 hours of carpentry and 50 of finishing.
* Every table is sold with at least two chairs, and at most 20 shelves sell.
NAME          WORKSHOP
OBJSENSE
    MAX
ROWS
 N  profit
 L  wood
 L  labour
 L  finish
 G  sets
COLUMNS
    tables    profit    90             wood      20
    tables    labour    4              finish    2
    tables    sets      -2
    chairs    profit    30             wood      5
    chairs    labour    2              finish    1
    chairs    sets      1
    shelves   profit    40             wood      8
    shelves   labour    2              finish    0.5
RHS
    RHS       wood      400            labour    130
    RHS       finish    50
BOUNDS
 UP BND       shelves   20
ENDATA
