/** Says what to simulate next, and which design is best. */
@NullMarked
package org.understudy.engine.search;

import org.jspecify.annotations.NullMarked;
