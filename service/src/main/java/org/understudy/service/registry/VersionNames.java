package org.understudy.service.registry;

import java.util.List;
import java.util.Map;

/**
 * Where a study's names for versions lead at one moment. 0 stands for no version.
 *
 * @param accepted the newest that was not held back
 */
record VersionNames(int newest, int accepted, Map<String, Integer> aliases) {
    static final VersionNames NONE = new VersionNames(0, 0, Map.of());

    int served() {
        return aliases.getOrDefault(ModelReferences.DEFAULT, accepted);
    }

    /** The number that a reference stands for, whether or not such a version is stored. */
    int resolve(String reference) {
        return switch (reference) {
            case ModelReferences.LATEST -> newest;
            case ModelReferences.DEFAULT -> served();
            default -> aliases.getOrDefault(reference, ModelReferences.number(reference));
        };
    }

    List<String> aliasesOf(int version) {
        return aliases.entrySet().stream()
                .filter(alias -> alias.getValue() == version)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }
}
