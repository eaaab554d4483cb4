"""What the two routes share: KAI's secret, the request's id, and the statuses that KAI knows."""

import uuid
from collections.abc import Callable

from switchhook.aws import settings, telemetry
from switchhook.aws.http import Handler, HttpError, Request, Response, as_refusal, endpoint
from switchhook.aws.secrets import RotatingSecret
from switchhook.kasisto.encoding import error_response

_KAI_STATUS = {413: 400, 503: 500}


def kai_secret() -> RotatingSecret:
    return RotatingSecret(settings.text("KASISTO_SECRET"))


def route(secret: Callable[[], RotatingSecret], handle: Callable[[Request, str], Response]) -> Handler:
    """The Lambda handler for a function of the request and its id."""

    def serve(request: Request) -> Response:
        headers = request.headers
        # Proxies drop or rewrite a header with an underscore.
        request_id = (headers.get("request_id") or headers.get("request-id") or "").strip() or str(uuid.uuid4())
        telemetry.tag(request_id=request_id)
        try:
            if not secret().matches(headers.get("secret", "").strip()):
                raise HttpError(401, "The secret is missing or wrong.")
            return handle(request, request_id)
        except Exception as error:
            refusal = as_refusal(error)
            if refusal.status in (401, 403):
                telemetry.count("Unauthorized")
            raise HttpError(_KAI_STATUS.get(refusal.status, refusal.status), refusal.reason) from None

    return endpoint(serve, error_response)
