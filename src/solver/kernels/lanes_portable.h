/* The part of lanes.h for any processor, in the compiler's generic vectors. */

LANEWISE uint32_t ints_bits(ints truth) {
    const ints bits = truth & (ints){1, 2, 4, 8};
    return (uint32_t)(bits[0] | bits[1] | bits[2] | bits[3]);
}

LANEWISE uint32_t longs_bits(longs truth) {
    return (uint32_t)((truth[0] & 1) | (truth[1] & 2));
}

LANEWISE floats floats_min(floats a, floats b) {
    return floats_choose(a < b, a, b);
}

LANEWISE floats floats_max(floats a, floats b) {
    return floats_choose(a > b, a, b);
}

LANEWISE uint32_t floats_less(floats a, floats b) {
    return ints_bits(a < b);
}

LANEWISE uint32_t floats_at_most(floats a, floats b) {
    return ints_bits(a <= b);
}

LANEWISE doubles doubles_min(doubles a, doubles b) {
    return (doubles)lanes_choose((ints)(a < b), (ints)a, (ints)b);
}

LANEWISE doubles doubles_max(doubles a, doubles b) {
    return (doubles)lanes_choose((ints)(a > b), (ints)a, (ints)b);
}

LANEWISE uint32_t doubles_less(doubles a, doubles b) {
    return longs_bits(a < b);
}

LANEWISE uint32_t doubles_at_most(doubles a, doubles b) {
    return longs_bits(a <= b);
}

LANEWISE float floats_least(floats value) {
    value = floats_min(value, (floats){value[2], value[3], value[0], value[1]});
    return floats_min(value, floats_of(value[1]))[0];
}

LANEWISE float floats_greatest(floats value) {
    value = floats_max(value, (floats){value[2], value[3], value[0], value[1]});
    return floats_max(value, floats_of(value[1]))[0];
}

LANEWISE void floats_pack(void *to, floats value, uint32_t chosen) {
    const ints bits = (ints)value;
    for (int32_t lane = 0; lane < FLOAT_LANES; lane++) {
        const int32_t item = bits[lane];
        memcpy(to, &item, sizeof item);
        to = (char *)to + sizeof item * (chosen >> lane & 1);
    }
}

LANEWISE void doubles_pack(double *to, doubles value, uint32_t chosen) {
    to[0] = value[0];
    to[chosen & 1] = value[1];
}

LANEWISE void indices_pack(int32_t *to, const int32_t *from, uint32_t chosen) {
    const int32_t second = from[1];
    to[0] = from[0];
    to[chosen & 1] = second;
}

LANEWISE ints ints_min(ints a, ints b) {
    return lanes_choose(a < b, a, b);
}

LANEWISE ints ints_max(ints a, ints b) {
    return lanes_choose(a > b, a, b);
}

LANEWISE floats floats_root(floats value) {
    return (floats){sqrtf(value[0]), sqrtf(value[1]), sqrtf(value[2]), sqrtf(value[3])};
}

LANEWISE floats floats_abs(floats value) {
    return (floats)((ints)value & INT32_MAX);
}

LANEWISE floats floats_by_sign(ints sign, floats if_set, floats if_clear) {
    return floats_choose(sign < 0, if_set, if_clear);
}

LANEWISE bool bits_meet(wide_bits a, wide_bits b) {
    const wide_bits both = a & b;
    return (both[0] | both[1]) != 0;
}
