/** Takes observations out of use and puts them back. */
@NullMarked
package org.understudy.service.observation.withdrawal;

import org.jspecify.annotations.NullMarked;
