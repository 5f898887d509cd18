/* The loops of transform.h, for the kind of lanes that ON names, of which there are WIDTH. */
#define lanes ON(lanes)
#define TWIDDLE(table, k) ON(spread)((table).w[k]), ON(spread)((table).beside[k])
/* From below 2 bound to below bound. */
#define SHRUNK(a, bound) ON(least)(a, ON(subtract)(a, bound))
#define DIFFERENCE(a, b) ON(subtract)(ON(add)(a, twice), b)
#define PRIME_AND_TWICE lanes p = ON(spread)(field->p), twice = ON(add)(p, p)

/* (x, y) becomes (x + w y, x - w y), from and to values below 4p. */
#define SPLIT(x, y, ...)                                                \
    do {                                                                \
        lanes low = SHRUNK(x, twice), high = ON(times)(y, __VA_ARGS__, p); \
        x = ON(add)(low, high), y = DIFFERENCE(low, high);              \
    } while (0)
/* (x, y) becomes (x + y, (x - y) w), from and to values below 2p. */
#define MERGE(x, y, ...)                                                \
    do {                                                                \
        lanes sum = ON(add)(x, y);                                      \
        y = ON(times)(DIFFERENCE(x, y), __VA_ARGS__, p), x = SHRUNK(sum, twice); \
    } while (0)
/* (x, y) becomes (x + y, x - y), from and to values below 4p. */
#define HALVE(x, y)                                                     \
    do {                                                                \
        lanes low = SHRUNK(x, twice), high = SHRUNK(y, twice);          \
        x = ON(add)(low, high), y = DIFFERENCE(low, high);              \
    } while (0)

/* result = a factor / R, plus the addend if there is one, fully reduced. The count is rounded up
   to a multiple of WIDTH. */
LOOP void ON(scale)(uint32_t *result, const uint32_t *a, const uint32_t *addend, size_t count,
                    uint32_t factor, const Field *field) {
    PRIME_AND_TWICE, w = ON(spread)(field_product(factor, 1, field));
    const lanes beside = ON(spread)(factor * field->inverse);
    for (size_t i = 0; i < count; i += WIDTH) {
        lanes x = ON(times)(ON(load)(a + i), w, beside, p);
        if (addend) x = ON(add)(x, ON(load)(addend + i)), x = SHRUNK(x, twice);
        ON(store)(result + i, SHRUNK(x, p));
    }
}

LOOP void ON(fill_twiddles)(Twiddles table, size_t count, const uint32_t *roots,
                            const Field *field) {
    table.w[0] = field->one;
    for (size_t done = 1, level = 2; done < count; done *= 2, level++) {
        if (done >= WIDTH) ON(scale)(table.w + done, table.w, NULL, done, roots[level], field);
        for (size_t k = 0; done < WIDTH && k < done; k++)
            table.w[done + k] = field_product(table.w[k], roots[level], field);
    }
    const uint32_t inverse = field->inverse;
    for (size_t k = 0; k < count; k++) table.beside[k] = table.w[k] * inverse;
    if (count >= WIDTH) ON(scale)(table.w, table.w, NULL, count, 1, field);
    for (size_t k = 0; count < WIDTH && k < count; k++)
        table.w[k] = field_product(table.w[k], 1, field);
}

/* Two levels at once, forwards or backwards, on `count` blocks of n points from block k. */
#define TWO_LEVELS(name, steps)                                                                  \
    LOOP void ON(name)(uint32_t *a, size_t n, size_t k, size_t count, Twiddles table,            \
                       const Field *field) {                                                     \
        PRIME_AND_TWICE;                                                                         \
        const size_t q = n / 4;                                                                  \
        for (size_t last = k + count; k < last; k++, a += n) {                                   \
            const lanes w[6] = {TWIDDLE(table, k), TWIDDLE(table, 2 * k),                        \
                                TWIDDLE(table, 2 * k + 1)};                                      \
            for (uint32_t *at = a; at < a + q; at += WIDTH) {                                    \
                lanes x0 = ON(load)(at), x1 = ON(load)(at + q);                                  \
                lanes x2 = ON(load)(at + 2 * q), x3 = ON(load)(at + 3 * q);                      \
                steps;                                                                           \
                ON(store)(at, x0), ON(store)(at + q, x1);                                        \
                ON(store)(at + 2 * q, x2), ON(store)(at + 3 * q, x3);                            \
            }                                                                                    \
        }                                                                                        \
    }

TWO_LEVELS(split, SPLIT(x0, x2, w[0], w[1]); SPLIT(x1, x3, w[0], w[1]);
           SPLIT(x0, x1, w[2], w[3]); SPLIT(x2, x3, w[4], w[5]))
TWO_LEVELS(merge, MERGE(x0, x1, w[2], w[3]); MERGE(x2, x3, w[4], w[5]);
           MERGE(x0, x2, w[0], w[1]); MERGE(x1, x3, w[0], w[1]))

/* The top level, or the top two if there are four blocks, on `count` points of each block of q.
   All of their twiddles but one are 1. A level alone is its own inverse. */
#define TOP_LEVELS(name, steps)                                                                  \
    LOOP void ON(name)(uint32_t *a, size_t q, size_t blocks, size_t count, Twiddles table,       \
                       const Field *field) {                                                     \
        PRIME_AND_TWICE;                                                                         \
        const lanes w[2] = {TWIDDLE(table, 1)};                                                  \
        for (uint32_t *at = a; at < a + count; at += WIDTH) {                                    \
            lanes x0 = ON(load)(at), x1 = ON(load)(at + q);                                      \
            if (blocks == 2) HALVE(x0, x1);                                                      \
            else {                                                                               \
                lanes x2 = ON(load)(at + 2 * q), x3 = ON(load)(at + 3 * q);                      \
                steps;                                                                           \
                ON(store)(at + 2 * q, x2), ON(store)(at + 3 * q, x3);                            \
            }                                                                                    \
            ON(store)(at, x0), ON(store)(at + q, x1);                                            \
        }                                                                                        \
    }

TOP_LEVELS(split_top, HALVE(x0, x2); HALVE(x1, x3); HALVE(x0, x1); SPLIT(x2, x3, w[0], w[1]))
TOP_LEVELS(merge_top, HALVE(x0, x1); MERGE(x2, x3, w[0], w[1]); HALVE(x0, x2); HALVE(x1, x3))

/* a = a b / R in `count` blocks of WIDTH points from block k, a multiple of four of them. */
LOOP void ON(multiply_leaves)(uint32_t *a, const uint32_t *b, size_t k, size_t count,
                              Twiddles table, const Field *field) {
    PRIME_AND_TWICE, inverse = ON(spread)(field->inverse);
    /* A batch is prepared first, since an unaligned load stalls on a store just before it. */
    uint32_t windows[16 * 2 * WIDTH + 1], factors[16 * WIDTH];
    const size_t batch = count < 16 ? count : 16;
    windows[2 * WIDTH * batch] = 0;
    for (size_t last = k + count; k < last; k += batch, a += WIDTH * batch, b += WIDTH * batch) {
        for (size_t j = 0; j < batch; j++) {
            lanes x = ON(load)(a + WIDTH * j), y = ON(load)(b + WIDTH * j);
            x = SHRUNK(x, twice), y = SHRUNK(y, twice);
            lanes turned = ON(times)(j & 1 ? ON(subtract)(twice, x) : x,
                                     TWIDDLE(table, (k + j) / 2), p);
            ON(store)(windows + 2 * j * WIDTH, SHRUNK(turned, p));
            ON(store)(windows + (2 * j + 1) * WIDTH, SHRUNK(x, p));
            ON(store)(factors + WIDTH * j, SHRUNK(y, p));
        }
        for (size_t j = 0; j < batch; j++) {
            lanes x = ON(leaf)(windows + 2 * j * WIDTH, factors + WIDTH * j, inverse, p);
            ON(store)(a + WIDTH * j, SHRUNK(x, twice));
        }
    }
}

/* `count` blocks of n points from block k, where n / WIDTH is a power of 4. Long ones go depth
   first, so that their parts stay in the cache. */
LOOP void ON(convolve_blocks)(uint32_t *a, uint32_t *b, size_t n, size_t k, size_t count,
                              const Twiddles *tables, const Field *field) {
    if (n == WIDTH) {
        ON(multiply_leaves)(a, b, k, count, tables[0], field);
    } else if (count > 1 && n * count > 4096) {
        for (size_t j = 0; j < count; j++)
            ON(convolve_blocks)(a + j * n, b + j * n, n, k + j, 1, tables, field);
    } else {
        ON(split)(a, n, k, count, tables[0], field);
        if (b != a) ON(split)(b, n, k, count, tables[0], field);
        ON(convolve_blocks)(a, b, n / 4, 4 * k, 4 * count, tables, field);
        ON(merge)(a, n, k, count, tables[1], field);
    }
}

/* Stores the wanted terms of weight a b modulo x^n - 1, for a power of two n >= 4 WIDTH. It
   overwrites the points of a and b, which may be the same, and n / 4 words of scratch. */
LOOP void ON(convolve)(Wanted wanted, Operand a, Operand b, uint32_t weight, size_t n,
                       uint32_t *scratch, const Field *field) {
    const int levels = trailing_zeros(n / WIDTH);
    const size_t count = n / WIDTH / 2, blocks = levels % 2 ? 2 : 4, q = n / blocks;
    Twiddles tables[2];
    for (int i = 0; i < 2; i++) {
        tables[i].w = scratch + 2 * i * count, tables[i].beside = tables[i].w + count;
        ON(fill_twiddles)(tables[i], count, field->roots[i], field);
    }
    /* The first and last passes go in strips, which are converted while they are in the cache. */
    const size_t strip = q < STRIP_POINTS ? q : STRIP_POINTS;
    for (int i = 0; i < 1 + (b.points != a.points); i++)
        for (size_t at = 0; at < q; at += strip) {
            for (size_t from = at; from < n; from += q) fetch_points(i ? b : a, from, from + strip);
            ON(split_top)((i ? b : a).points + at, q, blocks, strip, tables[0], field);
        }
    ON(convolve_blocks)(a.points, b.points, q, 0, blocks, tables, field);
    /* That left a factor of 2^levels / R. */
    weight = field_product(field_product(weight, field->r, field), field->r, field);
    weight = field_product(weight, (uint32_t)1 << (32 - levels), field);
    for (size_t at = 0; at < q; at += strip) {
        ON(merge_top)(a.points + at, q, blocks, strip, tables[1], field);
        for (size_t from = at; from < wanted.stop; from += q) {
            if (from + strip <= wanted.start) continue;
            ON(scale)(a.points + from, a.points + from, NULL, strip, weight, field);
            deliver_points(wanted, a.points, from, from + strip);
        }
    }
}

#undef lanes
#undef ON
#undef LOOP
#undef WIDTH
