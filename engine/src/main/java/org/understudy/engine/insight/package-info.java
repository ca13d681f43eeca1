/** What a model says about the simulation as a whole. */
@NullMarked
package org.understudy.engine.insight;

import org.jspecify.annotations.NullMarked;
