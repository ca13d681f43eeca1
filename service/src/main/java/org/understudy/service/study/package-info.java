/** Studies: the definition of a simulation model, which every other feature reads. */
@NullMarked
package org.understudy.service.study;

import org.jspecify.annotations.NullMarked;
