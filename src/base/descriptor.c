#include "base/descriptor.h"

#include <errno.h>
#include <poll.h>

bool descriptor_should_retry(int descriptor, short event)
{
    if (errno != EAGAIN) {
        return errno == EINTR;
    }
    poll(&(struct pollfd){descriptor, event, 0}, 1, -1);
    return true;
}
