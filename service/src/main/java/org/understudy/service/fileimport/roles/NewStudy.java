package org.understudy.service.fileimport.roles;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the caller says of the study to make. Empty lists are inferred. */
public record NewStudy(
        String name,
        List<String> inputs,
        List<String> outputs,
        @Nullable String minimize,
        @Nullable String maximize) {}
