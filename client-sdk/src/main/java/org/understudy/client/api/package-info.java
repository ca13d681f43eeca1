/** A class for each tag of the OpenAPI file, generated from it, with a method for each route that speaks JSON. */
@NullMarked
package org.understudy.client.api;

import org.jspecify.annotations.NullMarked;
