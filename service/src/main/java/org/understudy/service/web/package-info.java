/** What all routes share: strict and bounded JSON, and the address of the API's page. */
@NullMarked
package org.understudy.service.web;

import org.jspecify.annotations.NullMarked;
