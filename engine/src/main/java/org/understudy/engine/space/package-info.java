/** What a simulation takes and gives, and what is wanted of it. */
@NullMarked
package org.understudy.engine.space;

import org.jspecify.annotations.NullMarked;
