/** Serves studies to the clients of two standards: UM-Bridge and the Open Inference Protocol. */
@NullMarked
package org.understudy.service.protocol;

import org.jspecify.annotations.NullMarked;
