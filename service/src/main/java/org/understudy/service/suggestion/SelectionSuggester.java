package org.understudy.service.suggestion;

import org.understudy.service.api.model.SuggestionReply;
import org.understudy.service.study.Study;

/** Answers the requests for suggestions that name a selection. Selections are kept downstream. */
public interface SelectionSuggester {
    SuggestionReply preview(Study study, SelectionOptions options);

    /** Called under the {@link SuggestionLock}. */
    SuggestionReply reserve(Study study, SelectionOptions options);
}
