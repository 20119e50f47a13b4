from typing import Any

class SageObject:
    def _tester(self, **options: object) -> Any: ...
