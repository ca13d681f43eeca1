package org.understudy.service.study;

import java.util.Locale;

/** What a caller must be to a study. Each role includes those before it. */
public enum Role {
    READER,
    CONTRIBUTOR,
    OWNER;

    public static Role named(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT));
    }

    /** The name in the API and in the database. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean includes(Role other) {
        return compareTo(other) >= 0;
    }
}
