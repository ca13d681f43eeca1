package org.understudy.service.registry;

import java.util.regex.Pattern;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Study;

/** Reads the text by which a request names a version, and words the refusals. */
public final class ModelReferences {
    static final String LATEST = "latest";
    static final String DEFAULT = "default";

    private static final Pattern ALIAS = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
    private static final Pattern NUMERIC = Pattern.compile("[0-9.]+");
    private static final Pattern NUMBER = Pattern.compile("[1-9][0-9]{0,8}");

    private ModelReferences() {}

    /** The remedy for a study without any version. */
    public static String noModel(Study study) {
        return "Study " + Quoted.of(study.name()) + " has no model yet. Add observations, then "
                + (study.automaticTraining() ? "wait for their training." : "start a training.");
    }

    /** Refuses a name that cannot be an alias with a 400. */
    public static void checkAlias(String name) {
        if (LATEST.equalsIgnoreCase(name) || NUMERIC.matcher(name).matches()) {
            throw ApiException.badRequest(
                    "The alias " + Quoted.of(name)
                            + " would be mistaken for a version number or for the newest version. Use a word such as \"production\".");
        }
        if (!ALIAS.matcher(name).matches()) {
            throw ApiException.badRequest("The alias " + Quoted.of(name)
                    + " is not a valid name. Use up to 64 letters, digits, dots, hyphens and underscores, beginning with a"
                    + " letter or digit.");
        }
    }

    /** Whether it names some version in every study that has one. */
    static boolean isBuiltIn(String reference) {
        return LATEST.equals(reference) || DEFAULT.equals(reference);
    }

    /** 0 if it is no version number. */
    static int number(String reference) {
        return NUMBER.matcher(reference).matches() ? Integer.parseInt(reference) : 0;
    }

    static ApiException unknown(Study study, String reference) {
        if (isBuiltIn(reference)) {
            return ApiException.notFound(noModel(study));
        }
        return ApiException.notFound("Study " + Quoted.of(study.name()) + " has no model " + Quoted.of(reference)
                + ". Use \"default\", \"latest\", or an alias or version number from the study's list of versions."
                + " Old automatic versions are pruned unless they have an alias.");
    }
}
