package org.understudy.service.study;

import org.understudy.service.problem.ApiException;

/** An invalid value. The catcher adds its place in the request, so that valid values cost no string building. */
public final class BadValueException extends RuntimeException {
    private final String complaint;

    /** Takes the rest of a sentence whose subject is the place, then the remedy: "is null. Give a number." */
    public BadValueException(String complaint) {
        super(complaint, null, false, false);
        this.complaint = complaint;
    }

    public BadValueException orElse(String remedy) {
        return new BadValueException(complaint + " " + remedy);
    }

    public ApiException at(String place) {
        return ApiException.badRequest(place + " " + complaint);
    }
}
