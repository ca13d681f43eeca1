/** How fast observations are stored, and how costs grow with the observations and the studies. */
@NullMarked
package org.understudy.bench.growth;

import org.jspecify.annotations.NullMarked;
