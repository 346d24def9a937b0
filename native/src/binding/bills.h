// What JavaScript can call on a bill of materials.
#pragma once

#include "binding/argument.h"

namespace lotwise::binding {

host::Value replanBill(const Call& call);
host::Value priceBill(const Call& call);
host::Value annealSetups(const Call& call);

}  // namespace lotwise::binding
