package org.understudy.service.fileimport.roles;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the caller says of the study to make. Empty lists are inferred. It is part of a request's fingerprint, so an option that is not given is not written. */
public record NewStudy(
        String name,
        List<String> inputs,
        List<String> outputs,
        @Nullable String minimize,
        @Nullable String maximize,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean acceptProposal) {

    /** The columns that it names, as they were given. */
    public List<String> namedColumns() {
        return Stream.of(inputs.stream(), outputs.stream(), Stream.ofNullable(minimize), Stream.ofNullable(maximize))
                .flatMap(names -> names)
                .toList();
    }
}
