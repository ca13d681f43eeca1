/** Moves points towards windows on the outputs, for a trained model and for the search's quick one alike. */
@NullMarked
package org.understudy.engine.internal.search.plausibility;

import org.jspecify.annotations.NullMarked;
