/** Feed-forward networks and their trainers. Not public API. */
@NullMarked
package org.understudy.engine.internal.network;

import org.jspecify.annotations.NullMarked;
