package org.understudy.service.savings;

import org.understudy.engine.space.Objective;

/** An audit with the objective of its moment, by which it is judged even after the study's has been edited. */
record StoredAudit(Audit audit, Objective objective) {}
