"""What Alembic runs to migrate, on the connection that `upgrade` hands it."""

from alembic import context

# Alembic loads this file under a name of its own. Tools that import every module must not migrate.
if not __name__.startswith("avvisi."):
    context.configure(connection=context.config.attributes["connection"], transactional_ddl=True)
    context.run_migrations()
