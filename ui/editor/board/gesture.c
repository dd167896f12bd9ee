#include "ui/editor/board/gesture.h"

OrrDocument *orr_gesture_reset(OrrSession *session, const OrrDocument *other)
{
    OrrDocument *document = orr_session_get_gesture(session);

    if (document) {
        g_autoptr(OrrDocument) copy = orr_document_copy(other);
        OrrDocument dropped = *document;

        *document = *copy;
        *copy = dropped;
    }
    return document;
}
