/** What all routes share: strict queries and JSON, bounds on memory, and the address of the API's page. */
@NullMarked
package org.understudy.service.web;

import org.jspecify.annotations.NullMarked;
