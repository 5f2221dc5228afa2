/* Finding the regions: the faces that some vertex is in conflict with. */
#include "regions.h"

#include "base/sets.h"

enum {
    MAX_REACH = 256
};

/* The image of a vertex, in the frame of a half-edge that it is about to cross into its face. */
typedef struct {
    Index entry;
    Vec2 image;
} Probe;

static void open_edge(const Regions *regions, Index h, Index twin)
{
    SHARED_STORE(regions->opened[face_of(h)], regions->round);
    SHARED_STORE(regions->opened[face_of(twin)], regions->round);
    sets_join(regions->parent, face_of(h), face_of(twin));
}

/* Opens the way from the apex of h's face to the faces beyond h whose circumcircles hold it: none
 * of them can stay. Waiting for the dual to show that would take a round for each. */
static void open_ahead(const Regions *regions, Index h, int reach)
{
    const Triangulation *triangulation = regions->triangulation;
    const Mesh *mesh = &triangulation->mesh;
    Frame frame[3];
    face_frames(mesh, face_of(h), frame);
    Probe queue[2 * MAX_REACH + 1];
    int count = 0;
    queue[count++] =
        (Probe){mesh->twin[h], point_in_twin(frame, side_of(h), apex_point(frame, side_of(h)))};
    for (int i = 0; i < count && count < 2 * reach; i++) {
        Probe probe = queue[i];
        int entry = side_of(probe.entry);
        face_frames(mesh, face_of(probe.entry), frame);
        double margin = DELAUNAY_TIE * vec2_dot(probe.image, probe.image);
        if (!(circumcircle_power(frame, entry, probe.image) < -margin))
            continue;
        open_edge(regions, probe.entry, mesh->twin[probe.entry]);
        for (int side = next(entry); side != entry; side = next(side)) {
            Index beyond = mesh->twin[probe.entry - entry + side];
            Vec2 image = point_in_side(frame, entry, side, probe.image);
            if (beyond != NONE && image.y > 0)
                queue[count++] = (Probe){beyond, point_in_twin(frame, side, image)};
        }
    }
}

bool open_conflicts(const Regions *regions, Block block)
{
    const Mesh *mesh = &regions->triangulation->mesh;
    /* Most conflicts end at the next face, and looking further costs more than a second round. */
    int reach = regions->round == 1 ? 0 : index_min(8 * regions->round, MAX_REACH);
    bool found = false;
    FOR_MARKED (face, regions->suspect, regions->round, block) {
        if (regions->solved[face] == ABANDONED)
            continue;
        Index h = obtuse_side(mesh, face);
        if (h == NONE || !violates_delaunay(mesh, h))
            continue;
        found = true;
        open_edge(regions, h, mesh->twin[h]);
        if (reach > 0) {
            open_ahead(regions, h, reach);
            open_ahead(regions, mesh->twin[h], reach);
        }
    }
    return found;
}
