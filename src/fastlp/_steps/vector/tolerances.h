/* Every numerical tolerance of fastlp. C includes this file, Cython declares it in tolerances.pxi, and Python reads
 * it as `_kernel.TOLERANCES`. A "share" is relative to the sum of the magnitudes of the terms. */
#ifndef FASTLP_TOLERANCES_H
#define FASTLP_TOLERANCES_H

/* The check of an answer. */
#define CHECK_TOLERANCE 1e-7   /* the default share by which a row or a reduced cost may be off */
#define ABSOLUTE_TIMES 10.0    /* so many tolerances are small in the user's own units */
#define ROUNDING 1e-15         /* a share that a few roundings of the data explain: no pivot is made for less */
#define CHECK_ROUNDING 1e-14   /* the check allows for ten times that, since it rounds too */
#define ABSORBED_SHARE 0.0625  /* of its bound: a row that is off by more shows nothing, whatever its terms */
#define SINGLE_TIMES 100.0     /* rows stored in float32 may miss by so much more: that covers totals up to 1000 */
#define SOUND_RESIDUAL 1e-12   /* a share far above rounding: an answer with more is refined, and pivoted on */
#define LIFTED_RESIDUAL 1e-10  /* the same for the answer of a reduced LP, which the postsolve has rounded again */
#define GAP_ROUNDING 4e-15     /* the share of |y| |A| |x| that rounding may add to a duality gap, */
#define GAP_ROUNDING_CAP 1e-9  /* up to this part of the largest cost times the largest value, whatever the duals */
#define MOST_PRICE_ERROR 1e-5  /* of a reduced cost, beside the largest scaled cost, however large the duals */
#define LANE_DUAL_GROWTH 1e6   /* lanes hand back an LP whose duals outgrow its costs so far: they could cancel */
#define LANE_VIOLATION 1e-14   /* and one whose basis is off by this share, since they cannot polish it */
#define FLOOR_ROUNDING 1e-7    /* a floor of this part of a number lets the default tolerance cover its rounding */
#define SLIGHT_UNIT 1e-4       /* by default a right side below the tolerance times this may count as zero */
#define WIDENING_SHARE 0.98    /* rows are widened by less than the tolerance, so that rounding cannot pass it */
#define TOUCHING 0.0625        /* of the noise: a value so near its bound is put on it, and moves no row by much, */
#define WIDENED_TOUCHING 4.0   /* or so many times the noise once rows have been widened, which rounds their bounds */
#define PRICE_MARGIN 2e-15     /* a share that no rounding of a reduced cost can turn the wrong way */
#define MOST_CORRECTION 1e-10  /* of the objective by the duals; a larger one is overflow or a point that is off */
#define TWICE_ROUNDED 1e-24    /* a share that is left of a zero in sums to twice the precision */

/* Certificates and rays. */
#define PROOF_NOISE 1e-12     /* the share that may be left of a sum that should be zero */
#define LOOSE_PROOF_NOISE 1e-9 /* the most that repairs raise that to */
#define BOUND_NOISE 1e-11     /* the same for a reduced cost in the proof of a bound, which is not refined */
#define FIRST_TRIMMING 1e-14  /* entries below this part of the largest are first taken for zeros, */
#define SECOND_TRIMMING 1e-10 /* and then those below this one, as a drifted tableau leaves them */
#define LEAST_RAY_GAIN 1e-11  /* the share by which a ray must improve the objective: ten times its own error */

/* Pivoting, in the scaled tableau. */
#define PIVOTING_SHARE 0.01    /* pivoting works to this part of the tolerances, which leaves room for drift */
#define LEAST_PIVOT 1e-9       /* smaller entries do not block a step */
#define DOUBTFUL_PIVOT 1e-7    /* smaller ones are taken only from a newly built tableau */
#define CAUTIOUS_PIVOT 1e-6    /* the least of a fresh start, and of a tied row's beside the largest of them */
#define SOUND_PIVOT 1e-4       /* a pivot this large does not magnify an error by enough to matter */
#define CRASH_PIVOT 1e-3       /* the least where there is a free choice of pivot */
#define LONG_STEP_PIVOT 0.03   /* of the largest entry passed: a long step stops short of a pivot that is smaller */
#define FINEST_PIVOT 1e-40     /* the least in the last search for a certificate, which the check alone judges */
#define NOISE 1e-13            /* smaller entries are zero */
#define POLISH_NOISE 1e-17     /* the same while polishing, when such entries may be all that a line has */
#define POLISH_PIVOT 2e-14     /* the least then, beside the largest entry of a line that has been refined */
#define LEAST_VIOLATION 1e-14  /* in typical bounds or costs: a line with a sound pivot is not polished for less */
#define SHIFT_SHARE 1e-12      /* a violation below this share may be shifted away, for the check to judge, */
#define MOST_SHIFT 1e-10       /* if it is also below this part of the largest number in play */
#define PRESSURE_SHARE 1e-3    /* of the dual tolerance: a smaller reduced cost holds nothing at a large bound */
#define HARRIS_OVERSHOOT 0.875 /* of the tolerance: no value counts as further past its bound, so steps are positive */
#define JUST_BEYOND (1 + 2e-15) /* a step times this passes the bound that set it, whatever the rounding */
#define LEAST_STEP 1e-300      /* a step length of zero could not grow by factors */
#define LONGEST_STEP 1e150     /* stands for an endless one, and can be squared */
#define TIE 1e-11              /* scores this close, relatively, would be equal on paper */
#define AUDIT_TOLERANCE 1e-5   /* the audit looks for what is stale, and lets pass all that drift could explain */
#define NORM_CANCELLATION 1e-6 /* an updated edge norm that falls to this part of itself is summed anew */
#define PERTURBATION 5e-7      /* in typical bounds or costs: far above pivoting's tolerances, far below the data */
#define MOST_PERTURBATION 1e-4 /* what repeated stalls may raise that to */
#define MOST_DRIFT 1e-9        /* the share by which the tableau may be off the matrix before it is rebuilt */
#define OLD_DRIFT 1e-12        /* the same between re-solves, once pivots have paid for it: refining would recur */
#define MOST_CANCELLED 1024.0  /* in typical bounds or costs: a larger old one is not subtracted, but left out afresh */
#define OUTSIDE_COST 1e-2      /* in typical costs: added to those outside a working set, so that rates break ties */
#define POOL_TIE 1e-9          /* the share within which the scores of two bases are tied, */
#define LEAST_POOL_TIE 1e-100  /* and what stands in where they are all zero */

/* Questions about an optimum. */
#define CANCELLED_RATE 1e-11 /* a rate of change, a slack or a gap between tangents below this share is zero */
#define LU_PIVOT_SHARE 0.25  /* of the largest entry in its column, for a pivot that is chosen for its sparse row */
#define CLEAR_PRICE 1e-9     /* of the largest scaled cost or price: a larger price is no rounding error */

/* Sizes in the user's own units. */
#define NO_BOUND 1e20       /* a bound so far out is none, as in HiGHS and CPLEX */
#define LARGE_BOUND 1e9     /* and one so far out may stand for none */
#define LARGE_BESIDE 1e5    /* the presolve goes without it if it is also so many times the other bounds */
#define LEAST_USUAL 1e-10   /* a bound or a cost below this may be rounding error, */
#define MOST_USUAL 1e6      /* and one above this a penalty: neither sets the typical size */
#define LARGE_SCALED 262144.0 /* a bound that is so many typical bounds away swamps the values that depend on it */
#define OFF_BOUND 1e-3      /* a nonbasic value below this part of its bound lies at zero, not at the bound */
#define SUSPECT_GROWTH 1e6  /* a postsolved point so many times the bounds that hold it is scaled and looked at, */
#define MOST_GROWTH 1e9     /* and at this many, rounding could hide any violation */

/* Rounding error in the data. */
#define ZERO_TOLERANCE 1e-13 /* the default part of its row and its column below which a number is zero */
#define MOST_NEGLIGIBLE 1e-3 /* a larger number is meant, even beside a big M */
#define LEAST_ROUNDING 2e-18 /* rounding numbers near one leaves a line's largest entry above this, */
#define MOST_ROUNDING 0.75   /* and below this part of the zero tolerance, so that units of 1e-13 are kept */
#define CLEARLY_MEANT 1e4    /* a row whose entries are so many zero tolerances is surely no rounding error */
#define THIN_TAIL 1e-5       /* an entry below this part of its row's largest may mislead the scaling */
#define EVEN_SPREAD 1e-4     /* the least of N evenly spread numbers is seldom below this over N */

/* The presolve. */
#define CANCELLED 1e-14        /* a sum below this share is zero */
#define CANCELLED_ENTRY 1e-12  /* as is an entry that elimination leaves, whose terms were rounded before */
#define HUGE_PRICE 1e6         /* beside a column's own cost, or one: its rounding error then exceeds a tolerance */
#define UNEVEN 1e3             /* of two entries that differ by more, the larger is the pivot */
#define LEAST_PIVOT_SHARE 0.01 /* of the largest entry in its row and its column, for a substitution */

#endif
