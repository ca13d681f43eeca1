-- What lower() folds depends on the database's locale: under C only A to Z. The service compares names itself, alike on
-- every database. It refuses only a new user, so two who already differ in nothing but case both keep their names.
DROP INDEX IF EXISTS app_user_name_in_any_case;
