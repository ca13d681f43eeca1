/** What a search is asked, and what it answers. */
@Internal
@NullMarked
package org.understudy.engine.search;

import org.jspecify.annotations.NullMarked;
import org.understudy.engine.Internal;
