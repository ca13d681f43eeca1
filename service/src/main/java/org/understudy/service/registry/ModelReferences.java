package org.understudy.service.registry;

import java.util.regex.Pattern;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Study;

/** Reads the text by which a request names a version, and words the refusals. */
public final class ModelReferences {
    private static final String LATEST = "latest";
    private static final Pattern NUMBER = Pattern.compile("[1-9][0-9]{0,8}");

    private ModelReferences() {}

    /** The remedy for a study without any version. */
    public static String noModel(Study study) {
        return "Study " + Quoted.of(study.name()) + " has no model yet. Post observations, then "
                + (study.automaticTraining() ? "wait for their training: GET" : "start a training: POST")
                + " /studies/" + study.name() + "/trainings.";
    }

    static boolean isLatest(String reference) {
        return LATEST.equals(reference);
    }

    static int number(Study study, String reference) {
        if (!NUMBER.matcher(reference).matches()) {
            throw unknown(study, reference);
        }
        return Integer.parseInt(reference);
    }

    static ApiException unknown(Study study, String reference) {
        return ApiException.notFound("Study " + Quoted.of(study.name()) + " has no model " + Quoted.of(reference)
                + ". Use \"latest\" or a version number from GET /studies/" + study.name() + "/models.");
    }
}
