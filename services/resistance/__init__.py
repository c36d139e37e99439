"""The resistance service."""

from services._calculating.service import Service

service = Service("resistance", ("resistance", "towing", "hydrostatics"))
