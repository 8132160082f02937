"""Alembic runs this inside the write transaction of `service.store.upgrade`, so a migration is all or nothing."""

from alembic import context

context.configure(connection=context.config.attributes["connection"], render_as_batch=True, transactional_ddl=True)
context.run_migrations()
