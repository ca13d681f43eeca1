package org.understudy.service.layout;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.understudy.service.table.Cells;

/**
 * The columns that the caller's options or the study call for. A layout that renames, turns or folds columns leaves
 * them as they are written if that is how they are asked for.
 */
public final class AskedNames {
    public static final AskedNames NONE = new AskedNames(List.of());

    private final Set<String> keys = new HashSet<>();

    /** An option may hold several names between commas. */
    public AskedNames(List<String> names) {
        for (String name : names) {
            keys.add(Cells.key(name));
            Arrays.stream(name.split(",", -1)).map(Cells::key).forEach(keys::add);
        }
        keys.remove("");
    }

    boolean has(String name) {
        return keys.contains(Cells.key(name));
    }

    boolean isEmpty() {
        return keys.isEmpty();
    }
}
