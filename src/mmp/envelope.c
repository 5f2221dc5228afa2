/* Merging a batch of windows into the lower envelope of an edge. */
#include <string.h>

#include "duel.h"
#include "front.h"

/* The envelope's next stretch, as a sweep along the edge makes it. */
typedef struct {
    Window *item;
    Index count;
    double length;
    bool has_new;
} Merged;

static inline void keep_part(Merged *merged, const Window *window, Span part, bool is_new)
{
    if (!(part.low < part.high))
        return;
    double grain = window_grain(window, merged->length);
    Window *next = &merged->item[merged->count];
    if (merged->count > 0 && same_image(next - 1, window) && part.low - next[-1].end <= grain) {
        next[-1].end = part.high;
    } else if (part.high - part.low > grain) {
        *next = *window;
        next->begin = part.low;
        next->end = part.high;
        merged->count++;
    } else {
        return;
    }
    merged->has_new |= is_new;
}

static inline void share_overlap(Merged *merged, const Window *old, const Window *new, Span overlap)
{
    Duel outcome = duel(old, new);
    const Window *inner = outcome.is_new_inside ? new : old;
    const Window *outer = outcome.is_new_inside ? old : new;
    Span inside = {larger(outcome.inside.low, overlap.low),
                   smaller(outcome.inside.high, overlap.high)};
    if (!(inside.low < inside.high))
        inside = (Span){overlap.high, overlap.high};
    keep_part(merged, outer, (Span){overlap.low, inside.low}, outer == new);
    keep_part(merged, inner, inside, inner == new);
    keep_part(merged, outer, (Span){inside.high, overlap.high}, outer == new);
}

static void sweep(Merged *merged, const Window *old, const Window *old_end, const WindowList *batch)
{
    const Window *new = batch->item;
    const Window *new_end = new + batch->count;
    double at = -INFINITY;
    while (old < old_end || new < new_end) {
        double old_begin = old < old_end ? larger(old->begin, at) : (double)INFINITY;
        double new_begin = new < new_end ? larger(new->begin, at) : (double)INFINITY;
        if (old_begin < new_begin) {
            at = smaller(old->end, new_begin);
            keep_part(merged, old, (Span){old_begin, at}, false);
        } else if (new_begin < old_begin) {
            at = smaller(new->end, old_begin);
            keep_part(merged, new, (Span){new_begin, at}, true);
        } else {
            at = smaller(old->end, new->end);
            share_overlap(merged, old, new, (Span){old_begin, at});
        }
        old += old < old_end && old->end <= at;
        new += new < new_end &&new->end <= at;
    }
}

/* The first window that ends at `t` or later. */
static Index first_reaching(const Envelope *envelope, double t)
{
    Index low = 0;
    Index high = envelope->count;
    while (low < high) {
        Index middle = low + (high - low) / 2;
        if (envelope->item[middle].end < t)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Puts windows in the place of those from `first` up to `last`. */
static bool splice(Envelope *envelope, Index first, Index last, const Window *with, Index count)
{
    Index total = envelope->count - (last - first) + count;
    if (total > envelope->count && !RESIZE(envelope->item, total))
        return false;
    Window *item = envelope->item;
    memmove(item + first + count, item + last, (size_t)(envelope->count - last) * sizeof *item);
    memcpy(item + first, with, (size_t)count * sizeof *item);
    envelope->count = total;
    return true;
}

static bool merge(Wavefront *wave, Envelope *envelope, double length, bool *has_new)
{
    const WindowList *batch = &wave->batch;
    double grain = WINDOW_GRAIN * length;
    double end = batch->item[batch->count - 1].end + grain;
    Index first = first_reaching(envelope, batch->item[0].begin - grain);
    Index last = first;
    while (last < envelope->count && envelope->item[last].begin <= end)
        last++;
    *has_new = true;
    if (first == last)
        return splice(envelope, first, last, batch->item, batch->count);
    /* Each step of the sweep passes an end of a window, and makes at most three parts. */
    if (!LIST_RESERVE(wave->merged, 6 * ((int64_t)last - first + batch->count)))
        return false;
    Merged merged = {.item = wave->merged.item, .length = length};
    sweep(&merged, envelope->item + first, envelope->item + last, batch);
    *has_new = merged.has_new;
    return !merged.has_new || splice(envelope, first, last, merged.item, merged.count);
}

/* Xin and Wang's filter: a window is of no use if the way along the edge, from one of its ends,
 * is shorter at the window's far side. */
static void drop_outrun(Wavefront *wave, Index h)
{
    WindowList *batch = &wave->batch;
    double length = wave->atlas->frame[h].length;
    bool is_reversed = wave->atlas->link[h].is_reversed;
    double at_start = corner_arrival(wave, is_reversed ? next(h) : h)->distance;
    double at_end = corner_arrival(wave, is_reversed ? h : next(h))->distance;
    for (; batch->count > 0; batch->count--) {
        const Window *w = &batch->item[batch->count - 1];
        if ((at_end + length - w->begin) + IMAGE_TIE * window_scale(w) >=
            window_distance(w, w->begin))
            break;
    }
    Index first = 0;
    for (; first < batch->count; first++) {
        const Window *w = &batch->item[first];
        if ((at_start + w->end) + IMAGE_TIE * window_scale(w) >= window_distance(w, w->end))
            break;
    }
    batch->count -= first;
    if (first > 0)
        memmove(batch->item, batch->item + first, (size_t)batch->count * sizeof *batch->item);
}

static double batch_least(const WindowList *batch)
{
    double least = INFINITY;
    for (Index i = 0; i < batch->count; i++)
        least = smaller(least, window_least(&batch->item[i]));
    return least;
}

static bool is_off_course(const Wavefront *wave, Index h, double least)
{
    const Link *link = wave->atlas->link;
    if (!wave->course.guide)
        return false;
    double ends = way_left(wave, link[h].point) + way_left(wave, link[next(h)].point);
    return leaves_corridor(wave, least + (ends - wave->atlas->frame[h].length) / 2);
}

/* An edge waits a little past its nearest window, so that more of them cross together. */
static bool enqueue(Wavefront *wave, Index h, double least)
{
    Index edge = wave->atlas->link[h].edge;
    Envelope *envelope = &wave->envelope[edge];
    double key = least + smaller(wave->atlas->step, wave->atlas->frame[h].length / 4);
    if (envelope->is_queued && envelope->key <= key)
        return true;
    envelope->is_queued = true;
    envelope->key = key;
    return heap_push(&wave->queue, (HeapItem){key, edge});
}

static bool take_batch(Wavefront *wave, Index h)
{
    const Link *link = &wave->atlas->link[h];
    Envelope *envelope = &wave->envelope[link->edge];
    if (envelope->is_closed)
        return true;
    drop_outrun(wave, h);
    if (wave->batch.count == 0)
        return true;
    double least = batch_least(&wave->batch);
    if (is_off_course(wave, h, least))
        return true;
    bool has_new;
    return merge(wave, envelope, wave->atlas->frame[h].length, &has_new) &&
           (!has_new || link->ring == h || enqueue(wave, h, least));
}

bool offer_batch(Wavefront *wave, Index h)
{
    bool ok = take_batch(wave, h);
    wave->batch.count = 0;
    return ok;
}

bool offer_window(Wavefront *wave, Window window)
{
    Index h = window.entry;
    double length = wave->atlas->frame[h].length;
    window.begin = larger(window.begin, 0);
    window.end = smaller(window.end, length);
    window.is_pending = true;
    if (!(window.source.y > 0 && window.end - window.begin > window_grain(&window, length)))
        return true;
    if (wave->atlas->link[h].is_reversed)
        window_mirror(&window, length);
    return LIST_PUSH(wave->batch, window) && offer_batch(wave, h);
}
