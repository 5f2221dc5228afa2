#include "inflate.h"

enum { LONGEST = 15, END = 256, MOST_SYMBOLS = 320 };

typedef struct {
    const uint8_t *byte;
    int64_t at, end; /* in bits */
} Bits;

typedef struct {
    int count[LONGEST + 1];   /* of the words of each length */
    int symbol[MOST_SYMBOLS]; /* in the order of their words */
} Decoder;

static int take(Bits *bits, int count)
{
    CHECK(bits->at + count <= bits->end);
    int number = 0;
    for (int i = 0; i < count; i++, bits->at++)
        number |= (bits->byte[bits->at / 8] >> bits->at % 8 & 1) << i;
    return number;
}

static Decoder complete_code(const int *length, int symbols)
{
    Decoder decoder = {0};
    int words = 0, free_words = 1;
    for (int bits = 1; bits <= LONGEST; bits++) {
        for (int i = 0; i < symbols; i++) {
            if (length[i] == bits) {
                decoder.symbol[words++] = i;
                decoder.count[bits]++;
            }
        }
        free_words = 2 * free_words - decoder.count[bits];
    }
    CHECK_EQUAL(free_words, 0);
    return decoder;
}

static int take_symbol(Bits *bits, const Decoder *decoder)
{
    for (int length = 1, rank = 0, shorter = 0;; length++) {
        rank = 2 * rank + take(bits, 1);
        if (rank < decoder->count[length])
            return decoder->symbol[shorter + rank];
        rank -= decoder->count[length];
        shorter += decoder->count[length];
    }
}

static void take_codes(Bits *bits, Decoder *literals, Decoder *distances)
{
    static const int ORDER[] = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
    int first = 257 + take(bits, 5);
    int second = 1 + take(bits, 5);
    int given = 4 + take(bits, 4);
    int header_length[COUNT_OF(ORDER)] = {0}, length[MOST_SYMBOLS] = {0};
    for (int i = 0; i < given && i < COUNT_OF(ORDER); i++)
        header_length[ORDER[i]] = take(bits, 3);
    Decoder header = complete_code(header_length, COUNT_OF(ORDER));
    for (int i = 0; i < first + second;) {
        int symbol = take_symbol(bits, &header);
        CHECK(symbol <= LONGEST || symbol == 18);
        if (symbol == 18)
            i += 11 + take(bits, 7);
        else
            length[i++] = symbol;
        CHECK(i <= first + second);
    }
    *literals = complete_code(length, first);
    *distances = complete_code(&length[first], second);
}

/* Each symbol's range follows the last one's, and each `group` of them has one more extra bit. */
static int take_number(Bits *bits, int symbol, int least, int group)
{
    for (int i = 0; i < symbol; i++)
        least += 1 << index_max(i / group - 1, 0);
    return least + take(bits, index_max(symbol / group - 1, 0));
}

static void take_block(Bits *bits, ByteList *out)
{
    Decoder literals, distances;
    CHECK_EQUAL(take(bits, 2), 2);
    take_codes(bits, &literals, &distances);
    for (int symbol; (symbol = take_symbol(bits, &literals)) != END;) {
        if (symbol < END) {
            CHECK(LIST_PUSH(*out, (uint8_t)symbol));
            continue;
        }
        int length = symbol == 285 ? 258 : take_number(bits, symbol - 257, 3, 4);
        int distance = take_number(bits, take_symbol(bits, &distances), 1, 2);
        CHECK(distance <= out->count && out->item);
        while (length-- > 0)
            CHECK(LIST_PUSH(*out, out->item[out->count - distance]));
    }
}

ByteList inflate(const uint8_t *stream, Index size)
{
    CHECK(size > 6 && stream[0] == 0x78 && (stream[0] * 256 + stream[1]) % 31 == 0);
    Bits bits = {stream, 16, 8 * (int64_t)(size - 4)};
    ByteList out = {0};
    for (bool is_last = false; !is_last;) {
        is_last = take(&bits, 1);
        take_block(&bits, &out);
    }
    CHECK(bits.end - bits.at < 8);
    int low = 1, high = 0;
    for (Index i = 0; i < out.count; i++) {
        low = (low + out.item[i]) % 65521;
        high = (high + low) % 65521;
    }
    CHECK_EQUAL(stream[size - 4] * 256 + stream[size - 3], high);
    CHECK_EQUAL(stream[size - 2] * 256 + stream[size - 1], low);
    return out;
}
