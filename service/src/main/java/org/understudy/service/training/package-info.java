/** Durable background jobs that turn a study's observations into model versions. */
@NullMarked
package org.understudy.service.training;

import org.jspecify.annotations.NullMarked;
