/** The model of one output: a blend of members, its run noise and its own error. Not public API. */
@NullMarked
package org.understudy.engine.internal.response;

import org.jspecify.annotations.NullMarked;
