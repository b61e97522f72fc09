/* The two places where intrinsics win: a half of the time to read steps, and a third of that to find long lines. */
#include <stdint.h>
#if defined(__SSE2__) && !defined(PORTABLE)
#include <emmintrin.h>

static inline __m128i two_words(const uint8_t *one, const uint8_t *other, int width) {
    __m128i words = _mm_unpacklo_epi64(_mm_loadl_epi64((const __m128i *)one), _mm_loadl_epi64((const __m128i *)other));
    return _mm_and_si128(_mm_xor_si128(words, _mm_set1_epi8('0')), _mm_set1_epi64x(~0ULL << (64 - 8 * width)));
}

static inline __m128i halves(__m128i digits) {
    return _mm_madd_epi16(_mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(2561)), 8), _mm_set1_epi32(0x10064));
}

/* words.pxd's last_digits, above_nine and value_of for four names at once.
   `end` is the end of the first name, and the others follow `stride` bytes apart. It writes their values and returns 1
   if all are numbers of `width` (1 to 8) digits, and `smallest` or more. Without SSE2 it leaves them to the caller. */
static inline int four_ids(const uint8_t *end, int stride, int width, int32_t smallest, int32_t *ids) {
    __m128i low = two_words(end - 8, end - 8 + stride, width);
    __m128i high = two_words(end - 8 + 2 * stride, end - 8 + 3 * stride, width);
    __m128i values = _mm_madd_epi16(_mm_packs_epi32(halves(low), halves(high)), _mm_set1_epi32(0x12710));
    __m128i not_digits = _mm_adds_epu8(_mm_max_epu8(low, high), _mm_set1_epi8(118));
    _mm_storeu_si128((__m128i *)ids, values);
    return !_mm_movemask_epi8(_mm_or_si128(not_digits, _mm_cmplt_epi32(values, _mm_set1_epi32(smallest))));
}

/* A bit for each of 64 bytes that is below 32 or above 127, as signed bytes below 32 are. */
static inline uint64_t unprintable(const uint8_t *text) {
    uint64_t found = 0;
    for (int at = 0; at < 64; at += 16) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)(text + at));
        found |= (uint64_t)_mm_movemask_epi8(_mm_cmplt_epi8(bytes, _mm_set1_epi8(32))) << at;
    }
    return found;
}
#else
#define unprintable(text) unprintable_by_words(text)
#define four_ids(end, stride, width, smallest, ids) 0
#endif
