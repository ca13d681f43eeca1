/** Takes in observations as batches and streams. */
@NullMarked
package org.understudy.service.observation.intake;

import org.jspecify.annotations.NullMarked;
