# Built from the repository's root, as `publish` does.

FROM python:3.13-slim AS build
COPY functions/asr_stream/requirements.txt /tmp/requirements.txt
RUN pip install --no-cache-dir --no-deps --only-binary :all: --target /app --requirement /tmp/requirements.txt
COPY layers/bot /bot
RUN if [ -f /bot/requirements.txt ]; then \
        pip install --no-cache-dir --only-binary :all: --target /bot --requirement /bot/requirements.txt; \
    fi
COPY layers/core/switchhook /app/switchhook
RUN if grep -rqE --include='*.py' 'topic_model *=' /bot; then \
        pip install --no-cache-dir --no-deps --only-binary :all: --target /app \
            --requirement /app/switchhook/topic_model/requirements.txt && \
        PYTHONPATH=/app python -m switchhook.topic_model.build /bot /bot; \
    fi
COPY functions/asr_stream/app.py /app/app.py
# The task's file system is read-only, so bytecode cannot be written when it starts.
RUN python -m compileall -q /app /bot

FROM python:3.13-slim
COPY --from=build /app /app
COPY --from=build /bot /bot
ENV PYTHONPATH=/bot PYTHONUNBUFFERED=1
USER 65534:65534
EXPOSE 8080
# Without a shell, so that SIGTERM reaches Python.
CMD ["python", "/app/app.py"]
