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

    private final Set<String> used;
    private final Set<String> ignored;

    public AskedNames(List<String> used) {
        this(used, List.of());
    }

    public AskedNames(List<String> used, List<String> ignored) {
        this.used = keys(used);
        this.ignored = keys(ignored);
    }

    /** An option may hold several names between commas. */
    private static Set<String> keys(List<String> names) {
        Set<String> keys = new HashSet<>();
        for (String name : names) {
            keys.add(Cells.key(name));
            Arrays.stream(name.split(",", -1)).map(Cells::key).forEach(keys::add);
        }
        keys.remove("");
        return keys;
    }

    boolean has(String name) {
        String key = Cells.key(name);
        return used.contains(key) || ignored.contains(key);
    }

    /** Whether it is asked for, or else nothing is and it is not ignored. */
    boolean isWanted(String name) {
        String key = Cells.key(name);
        return used.isEmpty() ? !ignored.contains(key) : used.contains(key);
    }
}
