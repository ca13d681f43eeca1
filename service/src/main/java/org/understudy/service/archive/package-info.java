/** Takes a study or a model out of the service as a file, and a study back in. */
@NullMarked
package org.understudy.service.archive;

import org.jspecify.annotations.NullMarked;
