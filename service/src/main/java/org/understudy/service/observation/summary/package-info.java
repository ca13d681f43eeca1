/** What is worked out from a study's observations and kept up to date: training data and progress. */
@NullMarked
package org.understudy.service.observation.summary;

import org.jspecify.annotations.NullMarked;
