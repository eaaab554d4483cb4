"""The admin API's FastAPI app: authentication, the OpenAPI document, and the body that every error has.

Every request under /admin is authenticated before it is routed, so no route can leave the check out.
"""

from collections.abc import Awaitable, Callable, Sequence

from fastapi import APIRouter, Depends, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from fastapi.security import HTTPBearer
from pydantic import BaseModel
from starlette.exceptions import HTTPException

from switchhook.admin import page
from switchhook.admin.bodies import PlainJson
from switchhook.aws import http, telemetry
from switchhook.aws.secrets import RotatingSecret
from switchhook.characters import without_surrogates


class ErrorBody(BaseModel):
    reason: str


def create_app(token: RotatingSecret, routers: Sequence[APIRouter]) -> FastAPI:
    app = FastAPI(
        title="Switchhook admin API",
        version="1",
        openapi_url="/admin/openapi.json",
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
    )
    # This only describes the token in the OpenAPI document. `authenticate` checks it.
    security = [Depends(HTTPBearer(auto_error=False))]
    for router in routers:
        app.include_router(router, prefix="/admin", dependencies=security, responses={"4XX": {"model": ErrorBody}})
    app.include_router(page.router)
    # Added before `authenticate`, so it runs inside it.
    app.add_middleware(PlainJson)

    @app.middleware("http")
    async def authenticate(request: Request, call_next: Callable[[Request], Awaitable[Response]]) -> Response:
        try:
            _require_token(request, token)
            response = await call_next(request)
        except Exception as error:
            response = _error_response(http.as_refusal(error))
        response.headers.setdefault("cache-control", "no-store")
        return response

    @app.exception_handler(HTTPException)
    def unrouted(_: Request, error: HTTPException) -> Response:
        return _error_response(http.HttpError(error.status_code, f"{error.detail}.", error.headers))

    @app.exception_handler(RequestValidationError)
    def invalid(_: Request, error: RequestValidationError) -> Response:
        causes = (f"{'.'.join(map(str, cause['loc']))[:100]}: {cause['msg']}" for cause in error.errors()[:5])
        return _error_response(http.HttpError(400, without_surrogates("; ".join(causes))))

    return app


def _require_token(request: Request, token: RotatingSecret) -> None:
    if not request.scope["path"].startswith("/admin"):
        return
    if not token.matches(http.Request(request.scope["aws.event"], None).bearer_token):
        telemetry.count("Unauthorized")
        raise http.HttpError(401, "The admin token is missing or wrong.", {"www-authenticate": "Bearer"})


def _error_response(error: http.HttpError) -> Response:
    return JSONResponse({"reason": error.reason}, error.status, error.headers)
